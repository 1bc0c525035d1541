/**
 * Finds the table among the rows of a CSV file or a sheet. Start with {@link TableReader}, which
 * takes the fields of {@link RawRows}, drops titles and notes through {@link TableBody}, interprets
 * the {@link HeaderRow}, and parses numbers in the file's {@link NumberStyle}. {@link TableLayout}
 * goes the other way, and lays a table out for writing.
 */
@NullMarked
package org.otolith.data.internal.layout;

import org.jspecify.annotations.NullMarked;
