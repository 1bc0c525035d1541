package org.otolith.methods.internal.sampling;

import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.internal.sampling.Fish;
import org.otolith.data.internal.table.Cell;

/**
 * The fish of one sex and length in a stratum's landings, in thousands and tonnes.
 *
 * @param ages empty without a key
 */
record RaisedFish(
    Landings.Landed stratum,
    Landings.Sampled sampled,
    Fish fish,
    Optional<AgeLengthKey.Ages> ages) {
  Fish aged(int age) {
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
