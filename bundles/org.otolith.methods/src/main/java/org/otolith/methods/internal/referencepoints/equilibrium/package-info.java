/**
 * The {@code equilibrium} step, which joins a per-recruit model to a stock-recruit relation to find
 * the stock and the yield that a steady F leads to. Start with {@code EquilibriumMethod}, which
 * gives MSY and its F. {@code StochasticEquilibrium} serves the block that repeats this with random
 * recruitment.
 */
@NullMarked
package org.otolith.methods.internal.referencepoints.equilibrium;

import org.jspecify.annotations.NullMarked;
