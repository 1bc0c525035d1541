/** Least squares with exact derivatives, and the precision of what it finds. */
@NullMarked
package org.otolith.core.internal.solve;

import org.jspecify.annotations.NullMarked;
