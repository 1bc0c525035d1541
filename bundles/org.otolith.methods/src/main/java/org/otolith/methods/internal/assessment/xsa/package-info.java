/** The xsa step. */
@NullMarked
package org.otolith.methods.internal.assessment.xsa;

import org.jspecify.annotations.NullMarked;
