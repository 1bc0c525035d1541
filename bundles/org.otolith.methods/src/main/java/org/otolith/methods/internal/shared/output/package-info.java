/**
 * Pieces of output that many methods make alike: amounts within a sentence, columns of percentiles,
 * panels for many groups, and contour lines with their labels.
 */
@NullMarked
package org.otolith.methods.internal.shared.output;

import org.jspecify.annotations.NullMarked;
