package org.otolith.methods.internal.observations.sampling;

import java.util.List;
import java.util.Optional;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Landed;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Sampled;

/** The fish of one sex and length in a stratum, with their ages if there is a key. */
record RaisedFish(
    Landed stratum, Sampled sampled, FishTotals fish, Optional<AgeLengthKeys.Ages> ages) {
  /** Raises fish of a sample to the landings. Tonnes over kg give thousands. */
  RaisedFish raised(FishTotals sample) {
    return new RaisedFish(stratum, sampled, fish.raised(sample, stratum.tonnes()), ages);
  }

  FishTotals aged(int age) {
    return fish.times(ages.orElseThrow().shares()[age]);
  }

  AgeLengthKeys.Source source() {
    return ages.map(AgeLengthKeys.Ages::source).orElse(AgeLengthKeys.Source.OWN);
  }

  boolean isUnaged() {
    return source() == AgeLengthKeys.Source.UNAGED;
  }

  List<Cell> yearAndSex() {
    return stratum.year().keyWith(sampled.sex().toArray(Cell[]::new));
  }

  List<Cell> stratumAndSex() {
    return stratum.group().keyWith(sampled.sex().toArray(Cell[]::new));
  }
}
