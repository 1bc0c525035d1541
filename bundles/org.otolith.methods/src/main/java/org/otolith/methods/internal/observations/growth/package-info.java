/**
 * Two steps that fit curves to measured fish. {@link GrowthMethod} gives size at age: {@link
 * SizeAtAgeSamples} reads the fish, {@link GrowthCurveSettings} fits the curves that the step asks
 * for, and {@link GrowthResults} writes them. {@link LengthWeightMethod} gives weight at length,
 * from the relations that {@link LengthWeightSamples} fits or reads.
 */
@NullMarked
package org.otolith.methods.internal.observations.growth;

import org.jspecify.annotations.NullMarked;
