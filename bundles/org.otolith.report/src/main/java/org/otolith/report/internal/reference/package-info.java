/** The method reference, made from the declarations. */
@NullMarked
package org.otolith.report.internal.reference;

import org.jspecify.annotations.NullMarked;
