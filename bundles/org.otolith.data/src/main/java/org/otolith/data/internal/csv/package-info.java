/** Reads delimited text in wide or long form. */
@NullMarked
package org.otolith.data.internal.csv;

import org.jspecify.annotations.NullMarked;
