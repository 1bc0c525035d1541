/** Surplus production models (Rivard 1988; Walter 1976). */
@NullMarked
package org.otolith.core.internal.assessment.surplusproduction;

import org.jspecify.annotations.NullMarked;
