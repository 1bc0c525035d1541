/**
 * Reads and writes the index, data and tuning files of the Lowestoft VPA suite, and reads the
 * folders of such files that SAM and InterCatch use. Start with {@link LowestoftReader}, which
 * tells the kind of a file and passes it to the class for that kind. {@link LowestoftStockTables}
 * names the tables of a set as a stock needs them, and {@link LowestoftWriter} writes the files.
 */
@NullMarked
package org.otolith.data.internal.lowestoft;

import org.jspecify.annotations.NullMarked;
