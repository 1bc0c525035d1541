/**
 * The arithmetic that turns samples of the landings into a catch at age. {@link LengthClasses}
 * groups the measured lengths, and {@link FishTotals} raises a sample to the landed weight. Start
 * with {@link AgeLengthCounts}, the age-length key that divides each length class among ages.
 */
@NullMarked
package org.otolith.core.internal.observations.sampling;

import org.jspecify.annotations.NullMarked;
