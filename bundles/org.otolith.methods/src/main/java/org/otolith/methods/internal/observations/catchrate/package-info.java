/**
 * The {@code catch_rate} step, which turns commercial catch and effort into an index of abundance.
 * Start with {@link CatchRateMethod}. {@link UsableTripRecords} decides which records count, {@link
 * RegressionStandardizer} or {@link ComponentStandardizer} gives each group's index by the chosen
 * model, and {@link CatchRateIndexResults} writes it beside the pooled rate and the effort.
 */
@NullMarked
package org.otolith.methods.internal.observations.catchrate;

import org.jspecify.annotations.NullMarked;
