/**
 * Reads a table from one sheet of an Excel workbook. Start with {@link XlsxReader}. It opens the
 * file through {@link WorkbookArchive}, which checks its size and integrity, and collects the cells
 * of a {@link CellRange} in {@link SheetCells}. The layout package then finds the table among those
 * cells.
 */
@NullMarked
package org.otolith.data.internal.xlsx;

import org.jspecify.annotations.NullMarked;
