/**
 * General statistics that know nothing of fish: regressions, smoothers, tests and summaries of
 * replicates. Most classes stand alone. Start with {@link LinearRegression}, or with {@link
 * PolynomialFit} for a curve through {@link WeightedPoint} data; many results are an {@link
 * EstimateWithError}.
 */
@NullMarked
package org.otolith.core.internal.statistics;

import org.jspecify.annotations.NullMarked;
