/**
 * Three steps that work on any table or series, so that simple work needs no script. {@link
 * TableMethod} joins, derives, totals, lags and plots, in that order and with a class for each
 * stage. {@link SmoothMethod} gives running means and medians. {@link RegressionMethod} fits the
 * series that {@link RegressionTerms} lines up by their keys.
 */
@NullMarked
package org.otolith.methods.internal.tables;

import org.jspecify.annotations.NullMarked;
