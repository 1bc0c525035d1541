/** Reads the index, data and tuning files of the Lowestoft VPA suite. */
@NullMarked
package org.otolith.data.internal.lowestoft;

import org.jspecify.annotations.NullMarked;
