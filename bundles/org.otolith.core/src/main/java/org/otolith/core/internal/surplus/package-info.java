/** Surplus production models (Rivard 1988; Walter 1976). */
@NullMarked
package org.otolith.core.internal.surplus;

import org.jspecify.annotations.NullMarked;
