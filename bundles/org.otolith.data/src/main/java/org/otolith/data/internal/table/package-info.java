/** Tables whose cells know their place, and their units. */
@NullMarked
package org.otolith.data.internal.table;

import org.jspecify.annotations.NullMarked;
