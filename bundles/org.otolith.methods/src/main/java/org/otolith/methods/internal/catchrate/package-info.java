/** Standardized catch rates from logbooks. */
@NullMarked
package org.otolith.methods.internal.catchrate;

import org.jspecify.annotations.NullMarked;
