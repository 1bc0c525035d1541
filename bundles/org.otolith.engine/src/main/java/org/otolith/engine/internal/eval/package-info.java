/**
 * Evaluates the expressions of a plan. Start with {@link ExpressionEvaluator}, which turns an
 * expression into a value and passes each kind to a helper: {@link SeriesArithmetic} and {@link
 * UnitArithmetic} for arithmetic, {@link RowFilters} for filters, and {@link FileReaderCalls} for
 * data files. {@link SettingBinder} gives a step its typed settings, {@link CheckComparison} runs a
 * check, and {@link ValueDigest} hashes values for the cache.
 */
@NullMarked
package org.otolith.engine.internal.eval;

import org.jspecify.annotations.NullMarked;
