/**
 * The checks that a careful assessor makes of a table before using it. A method hands its table to
 * {@link DataScreening} and says whether it holds numbers, weights or levels; each value or year
 * that is out of line then becomes a warning at its cell.
 */
@NullMarked
package org.otolith.methods.internal.shared.screening;

import org.jspecify.annotations.NullMarked;
