package org.otolith.data.internal.datras;

import java.util.List;
import java.util.Optional;
import org.otolith.api.problem.Place;

/**
 * What a spec asks of an exchange file.
 *
 * @param species the AphiaID
 * @param speciesAt where the species is named
 * @param validity the codes of SpecVal whose rows count; if absent all count, and any but 1 get a
 *     warning
 * @param mature the stages of maturity that count as mature, if not the usual ones
 * @param immature the stages that count as immature, if not the usual ones
 */
public record DatrasOptions(
    int species,
    Place speciesAt,
    Optional<List<Integer>> validity,
    Optional<List<String>> mature,
    Optional<List<String>> immature) {
  private static final List<String> USUALLY_IMMATURE = List.of("1", "61", "I", "A", "Ba");
  private static final List<String> USUALLY_MATURE =
      List.of(
          "2", "3", "4", "5", "62", "63", "64", "65", "M", "B", "Bb", "C", "Ca", "Cb", "D", "Da",
          "Db", "E");

  /** Makes the options for a species with nothing else declared. */
  public static DatrasOptions of(int species, Place speciesAt) {
    return new DatrasOptions(
        species, speciesAt, Optional.empty(), Optional.empty(), Optional.empty());
  }

  boolean isMature(String stage) {
    return isAmong(stage, mature, USUALLY_MATURE, immature);
  }

  boolean isImmature(String stage) {
    return isAmong(stage, immature, USUALLY_IMMATURE, mature);
  }

  private static boolean isAmong(
      String stage,
      Optional<List<String>> declared,
      List<String> usual,
      Optional<List<String>> opposite) {
    return declared
        .map(stages -> stages.contains(stage))
        .orElseGet(() -> usual.contains(stage) && !opposite.orElse(List.of()).contains(stage));
  }
}
