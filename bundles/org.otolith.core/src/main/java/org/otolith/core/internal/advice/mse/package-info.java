/** Harvest strategies, compared by simulation on the same random draws. */
@NullMarked
package org.otolith.core.internal.advice.mse;

import org.jspecify.annotations.NullMarked;
