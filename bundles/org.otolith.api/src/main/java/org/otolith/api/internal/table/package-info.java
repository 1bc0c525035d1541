/**
 * Helpers behind the public tables. {@link NumberText} writes numbers the same way in every locale,
 * {@link RowIndex} finds a row by its keys, and {@link LazyList} makes the cells of a large file
 * only when they are asked for.
 */
@NullMarked
package org.otolith.api.internal.table;

import org.jspecify.annotations.NullMarked;
