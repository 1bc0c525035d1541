package org.otolith.methods.internal.observations.sampling;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.sampling.RaisedSample;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Landed;

/** The fish of one sex and length in a stratum. The sex is one cell, or none. */
record RaisedFish(Landed stratum, List<Cell> sex, RaisedSample.Part part) {
  static RaisedSample together(Stream<RaisedFish> fish) {
    return new RaisedSample(fish.map(RaisedFish::part).toList());
  }

  List<Cell> yearAndSex() {
    return stratum.year().keyWith(sex.toArray(Cell[]::new));
  }

  List<Cell> stratumAndSex() {
    return stratum.group().keyWith(sex.toArray(Cell[]::new));
  }
}
