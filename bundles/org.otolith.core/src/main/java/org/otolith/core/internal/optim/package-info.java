/**
 * The numerical methods that the models share. Start with {@link LeastSquaresOptimizer}, which
 * minimises a {@link ResidualModel} and returns a {@link LeastSquaresMinimum} with its precision.
 * Models are written in {@link Dual} numbers, which carry exact derivatives. {@link RootFinder},
 * {@link MaximumFinder} and {@link AndersonAcceleration} find roots, peaks and fixed points.
 */
@NullMarked
package org.otolith.core.internal.optim;

import org.jspecify.annotations.NullMarked;
