package org.otolith.methods.internal.shared.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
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
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;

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

  /** Some fish of one length that the key had to borrow for, or could not age. */
  public record Gap(double length, AgeLengthKey.Source source) {}

  private final TableRows rows;
  private final List<String> ageless = new ArrayList<>();
  private final SortedSet<Double> lengths = new TreeSet<>();
  private double worst;
  private String worstIn = "";
  private double borrowed;
  private boolean any;

  public AgeLengthKeyGaps(List<ColumnSpec> keys) {
    rows = SPEC.after(keys).rows();
  }

  /**
   * Takes one year's gaps, each as a share of its fish.
   *
   * @return whether any of its fish were aged, or it has none
   */
  public boolean add(RecordGroups.Group year, Map<Gap, Double> shares) {
    List<Map.Entry<Gap, Double>> gaps =
        shares.entrySet().stream()
            .filter(gap -> gap.getValue() > 0)
            .sorted(
                Map.Entry.comparingByKey(
                    Comparator.comparingDouble(Gap::length).thenComparing(Gap::source)))
            .toList();
    gaps.forEach(
        gap ->
            rows.add(
                year.row(
                    Cell.of(gap.getKey().length),
                    Cell.of(gap.getKey().source.word()),
                    Cell.of(100 * gap.getValue()))));
    any |= !gaps.isEmpty();
    List<Map.Entry<Gap, Double>> lost =
        gaps.stream().filter(gap -> gap.getKey().source == AgeLengthKey.Source.UNAGED).toList();
    double unaged = lost.stream().mapToDouble(Map.Entry::getValue).sum();
    borrowed = Math.max(borrowed, gaps.stream().mapToDouble(Map.Entry::getValue).sum() - unaged);
    if (unaged > 1 - 1e-9) {
      ageless.add(year.label());
      return false;
    }
    lost.forEach(gap -> lengths.add(gap.getKey().length));
    if (unaged > worst) {
      worst = unaged;
      worstIn = year.label();
    }
    return true;
  }

  public void report(Setting<?> key, Result.Builder result) {
    if (any) {
      result.table(rows);
    }
    if (borrowed > 0) {
      result.remark(
          "Up to "
              + AmountWording.percent(borrowed)
              + " of a year's fish were aged by the otoliths of other years or lengths; key_gaps"
              + " lists them.");
    }
    if (!ageless.isEmpty()) {
      result.warn(
          "unsampled-lengths",
          step -> step.place(key),
          "the key ages none of the fish%s, so the numbers at age are left empty; check that its"
              + " groups and lengths match these, or give it fill = other_years",
          ageless.get(0).isEmpty() ? "" : " of " + Wording.list(ageless));
    }
    if (worst > 0) {
      result.warn(
          "unsampled-lengths",
          step -> step.place(key),
          "there are no otoliths for fish of %s cm, so %s%s of the fish%s are unaged and left out"
              + " of the ages; give the key a length_width, or fill = nearest_length",
          Wording.list(lengths.stream().map(NumberText::exact).toList()),
          worstIn.isEmpty() ? "" : "up to ",
          AmountWording.percent(worst),
          worstIn.isEmpty() ? "" : " (" + worstIn + ")");
    }
  }
}
