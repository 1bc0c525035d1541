package org.otolith.methods.internal.shared.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Gap;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** Gathers the fish whose lengths have no otoliths of their own, and reports them. */
public final class AgeLengthKeyGaps {
  public static final TableSpec SPEC =
      TableSpec.of(
              "key_gaps",
              "Lengths without otoliths",
              "The share of the year's fish at each such length, and where their ages came from:"
                  + " other_years, nearest_length, or unaged.",
              FrequencySeries.LENGTH_KEY,
              ColumnSpec.key("source"),
              ColumnSpec.value("share", Unit.PERCENT))
          .opened();

  private final TableRows rows;
  private final List<String> agelessYears = new ArrayList<>();
  private final SortedSet<Double> unagedLengths = new TreeSet<>();
  private double mostUnaged;
  private String mostUnagedIn = "";
  private double mostBorrowed;

  public AgeLengthKeyGaps(List<ColumnSpec> keys) {
    rows = SPEC.after(keys).rows();
  }

  /**
   * Takes one year's gaps, each as a share of its fish. Returns false if the year has fish and none
   * of them was aged.
   */
  public boolean add(Group year, Map<Gap, Double> shares) {
    SortedMap<Gap, Double> gaps =
        new TreeMap<>(Comparator.comparingDouble(Gap::length).thenComparing(Gap::source));
    gaps.putAll(shares);
    gaps.values().removeIf(share -> !(share > 0));
    for (Gap gap : gaps.keySet()) {
      Cell source = Cell.of(Wording.word(gap.source()));
      rows.add(year.keyWith(Cell.of(gap.length()), source), 100 * gaps.getOrDefault(gap, 0.0));
    }
    double lacking = gaps.values().stream().mapToDouble(share -> share).sum();
    gaps.keySet().removeIf(gap -> gap.source() != Source.UNAGED);
    double unaged = gaps.values().stream().mapToDouble(share -> share).sum();
    mostBorrowed = Math.max(mostBorrowed, lacking - unaged);
    if (unaged > 1 - 1e-9) {
      agelessYears.add(year.label());
      return false;
    }
    gaps.keySet().forEach(gap -> unagedLengths.add(gap.length()));
    if (unaged > mostUnaged) {
      mostUnaged = unaged;
      mostUnagedIn = year.label();
    }
    return true;
  }

  /** Adds the table of gaps, and warns of unaged fish at the setting that names the key. */
  public void report(Setting<?> key, Result.Builder result) {
    if (!rows.isEmpty()) {
      result.table(rows);
    }
    if (mostBorrowed > 0) {
      result.remark(
          "Up to "
              + AmountWording.percent(mostBorrowed)
              + " of a year's fish were aged by the otoliths of other years or lengths; key_gaps"
              + " lists them.");
    }
    if (!agelessYears.isEmpty()) {
      result.warn(
          "unsampled-lengths",
          step -> step.place(key),
          "the key ages none of the fish%s, so the numbers at age are left empty; check that its"
              + " groups and lengths match these, or give it fill = other_years",
          agelessYears.get(0).isEmpty() ? "" : " of " + Wording.list(agelessYears));
    }
    if (mostUnaged > 0) {
      result.warn(
          "unsampled-lengths",
          step -> step.place(key),
          "there are no otoliths for fish of %s cm, so %s%s of the fish%s are unaged and left out"
              + " of the ages; give the key a length_width, or fill = nearest_length",
          Wording.list(unagedLengths.stream().map(NumberText::exact).toList()),
          mostUnagedIn.isEmpty() ? "" : "up to ",
          AmountWording.percent(mostUnaged),
          mostUnagedIn.isEmpty() ? "" : " (" + mostUnagedIn + ")");
    }
  }
}
