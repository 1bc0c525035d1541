/**
 * Reads delimited text in wide or long form. Its one class, {@link CsvReader}, detects the
 * separator and splits the text into fields that know their place in the file. The layout package
 * then finds the table among those fields.
 */
@NullMarked
package org.otolith.data.internal.csv;

import org.jspecify.annotations.NullMarked;
