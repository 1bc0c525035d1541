/** Roots, peaks, fixed points, and least squares with exact derivatives and its precision. */
@NullMarked
package org.otolith.core.internal.optim;

import org.jspecify.annotations.NullMarked;
