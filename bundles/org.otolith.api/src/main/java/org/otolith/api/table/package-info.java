/** Tables whose cells know their place, and their units. */
@NullMarked
package org.otolith.api.table;

import org.jspecify.annotations.NullMarked;
