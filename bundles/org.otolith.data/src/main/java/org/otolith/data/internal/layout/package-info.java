/** Finds the table among the rows of a CSV file or a sheet: its header, form and numbers. */
@NullMarked
package org.otolith.data.internal.layout;

import org.jspecify.annotations.NullMarked;
