/**
 * This package holds the tables that data and results share. A {@link org.otolith.api.table.Table}
 * has key columns, such as year and age, and columns of values, each in a {@link
 * org.otolith.api.table.Unit}. A {@link org.otolith.api.table.Cell} that was read from a file knows
 * its place there, so that a problem can point at it.
 */
@NullMarked
package org.otolith.api.table;

import org.jspecify.annotations.NullMarked;
