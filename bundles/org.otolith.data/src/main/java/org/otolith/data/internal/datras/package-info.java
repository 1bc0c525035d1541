/**
 * Reads the exchange file of DATRAS, the trawl survey database of ICES, without holding the file in
 * memory. Start with {@link DatrasReader}, which gathers the hauls, lengths and otoliths of one
 * species from the records that {@link ExchangeFile} streams. {@link DatrasTables} lays them out,
 * and {@link DatrasOverview} counts what a file holds of every species.
 */
@NullMarked
package org.otolith.data.internal.datras;

import org.jspecify.annotations.NullMarked;
