/**
 * A stock as the methods take it. {@link AssembledStock} is the product of a {@code stock} step,
 * and {@link YearAgeGrid} looks up any series by year and age, with the place of each cell.
 */
@NullMarked
package org.otolith.methods.internal.shared.stock;

import org.jspecify.annotations.NullMarked;
