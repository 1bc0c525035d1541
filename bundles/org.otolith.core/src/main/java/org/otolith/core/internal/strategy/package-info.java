/** Harvest strategies, compared by simulation on the same random draws. */
@NullMarked
package org.otolith.core.internal.strategy;

import org.jspecify.annotations.NullMarked;
