package org.otolith.methods.internal.observations.sampling;

import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;

/**
 * The fish of one sex and length in a stratum's landings, in thousands and tonnes.
 *
 * @param ages empty without a key
 */
record RaisedFish(
    SampledLandings.Landed stratum,
    SampledLandings.Sampled sampled,
    FishTotals fish,
    Optional<AgeLengthKey.Ages> ages) {
  FishTotals aged(int age) {
    return fish.times(ages.orElseThrow().shares()[age]);
  }

  boolean isUnaged() {
    return ages.filter(own -> own.source() == AgeLengthKey.Source.UNAGED).isPresent();
  }

  Stream<Cell> yearAndSex() {
    return Stream.concat(stratum.year().key().stream(), sampled.sex().stream());
  }

  Stream<Cell> stratumAndSex() {
    return Stream.concat(stratum.group().key().stream(), sampled.sex().stream());
  }
}
