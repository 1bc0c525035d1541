/**
 * Writes the tables of a build as an Excel workbook. Its one class, {@link ResultWorkbook}, makes a
 * sheet of contents and then one sheet for each table, laid out as in that table's CSV file.
 */
@NullMarked
package org.otolith.report.internal.workbook;

import org.jspecify.annotations.NullMarked;
