package org.otolith.data.internal.lowestoft;

import java.util.List;
import java.util.Set;
import org.otolith.api.problem.Place;
import org.otolith.api.table.Unit;

/**
 * The options that a spec may give for Lowestoft files.
 *
 * @param missing numbers besides -1 that stand for a missing value
 * @param files what some files of a set hold, whatever their type codes say
 * @param units the units of files that state none, which the reader applies only where it combines
 *     such files with InterCatch files
 */
public record LowestoftOptions(Set<Double> missing, List<Holder> files, List<DeclaredUnit> units) {
  public static final LowestoftOptions DETECT = new LowestoftOptions(Set.of(), List.of());

  public LowestoftOptions(Set<Double> missing, List<Holder> files) {
    this(missing, files, List.of());
  }

  /**
   * A file that a spec names for one table.
   *
   * @param name relative to the index
   */
  public record Holder(LowestoftQuantityCode type, String name, Place namedAt) {}

  /**
   * A unit that a spec declares.
   *
   * @param table the name of a table of a set, or "value" for a single file
   */
  public record DeclaredUnit(String table, Unit unit, Place place) {}
}
