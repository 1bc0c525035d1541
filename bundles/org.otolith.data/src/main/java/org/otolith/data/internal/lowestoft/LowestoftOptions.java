package org.otolith.data.internal.lowestoft;

import java.util.List;
import java.util.Set;
import org.otolith.api.problem.Place;

/**
 * The options that a spec may give for Lowestoft files.
 *
 * @param missing numbers besides -1 that stand for a missing value
 * @param files what some files of a set hold, whatever their type codes say
 */
public record LowestoftOptions(Set<Double> missing, List<Holder> files) {
  public static final LowestoftOptions DETECT = new LowestoftOptions(Set.of(), List.of());

  /**
   * A file that a spec names for one table.
   *
   * @param name relative to the index
   */
  public record Holder(LowestoftQuantityCode type, String name, Place namedAt) {}
}
