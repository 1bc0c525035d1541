/**
 * Two steps that lead from samples of the landings to a catch at age. {@link AgeLengthKeyMethod}
 * makes keys from otoliths. {@link RaiseSamplesMethod} raises length samples to the weight landed:
 * {@link SampledLandings} matches each stratum with a sample, and {@link RaisedCatch} sums the
 * raised fish into tables.
 */
@NullMarked
package org.otolith.methods.internal.observations.sampling;

import org.jspecify.annotations.NullMarked;
