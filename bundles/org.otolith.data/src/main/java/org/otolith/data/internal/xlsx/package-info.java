/** Reads the sheets of Excel workbooks. */
@NullMarked
package org.otolith.data.internal.xlsx;

import org.jspecify.annotations.NullMarked;
