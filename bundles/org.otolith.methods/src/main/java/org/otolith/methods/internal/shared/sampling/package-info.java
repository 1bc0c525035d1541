/**
 * What the methods that work on measured fish share. {@link MeasuredFishReader} reads lengths and
 * counts. {@link AgeLengthKey} and {@link LengthWeightProduct} are what one step hands to another,
 * and {@link AgeLengthKeyGaps} reports the lengths that a key could not age from its own otoliths.
 */
@NullMarked
package org.otolith.methods.internal.shared.sampling;

import org.jspecify.annotations.NullMarked;
