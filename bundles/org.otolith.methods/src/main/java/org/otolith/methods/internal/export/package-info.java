/**
 * The steps that write results for other programs: a fit as the table that FLR loads ({@link
 * FlrExportMethod}), and a stock with its indices as Lowestoft files ({@link
 * LowestoftExportMethod}).
 */
@NullMarked
package org.otolith.methods.internal.export;

import org.jspecify.annotations.NullMarked;
