/**
 * Reads tables of tows, trips or fish, whose columns a step names. Start with {@link RecordTable},
 * which gives a column as checked numbers and reports each fault at its cell. {@link RecordGroups}
 * splits the rows by the setting {@code by}, and {@link FrequencySeries} reads numbers by length or
 * age.
 */
@NullMarked
package org.otolith.methods.internal.shared.records;

import org.jspecify.annotations.NullMarked;
