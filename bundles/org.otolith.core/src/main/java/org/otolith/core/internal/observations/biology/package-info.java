/**
 * Estimates the biology of a stock from samples of fish. The classes are independent of each other:
 * {@link VonBertalanffyGrowth} fits size at age, {@link LengthWeightRelation} relates weight to
 * length, {@link EmpiricalOgives} reads maturity from proportions, and {@link LengthModeFinder}
 * separates the modes of a length frequency.
 */
@NullMarked
package org.otolith.core.internal.observations.biology;

import org.jspecify.annotations.NullMarked;
