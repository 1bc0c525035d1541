/**
 * Says how two result folders differ, for {@code otolith diff}. {@link FolderDiff} compares their
 * inputs, settings and lists of files, and {@link TableDiff} compares two tables cell by cell.
 */
@NullMarked
package org.otolith.report.internal.diff;

import org.jspecify.annotations.NullMarked;
