/**
 * The {@code stock} step, which lines up the catch at age and the biology for the assessments that
 * follow. Start with {@link StockAssembler}, which lays each quantity over the years and ages that
 * {@link StockYearsAndAges} decides, and stops at what does not fit. {@link StockDataWarnings} then
 * warns of likely mistakes, and {@link StockResults} shows the data as they will be used.
 */
@NullMarked
package org.otolith.methods.internal.observations.stock;

import org.jspecify.annotations.NullMarked;
