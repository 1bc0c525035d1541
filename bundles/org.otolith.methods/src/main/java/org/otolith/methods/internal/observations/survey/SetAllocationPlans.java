package org.otolith.methods.internal.observations.survey;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.MeanAndVariance;
import org.otolith.core.internal.observations.survey.SetAllocation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.RowCells;

/** How the sets of a coming survey, or of a second phase, could be shared among the strata. */
final class SetAllocationPlans {
  private static final Setting<Integer> SETS =
      Setting.required(
          "sets",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "How many there are to be in all.");
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
          "years", SettingTypes.RANGE, "the last", "Those whose variances are averaged.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec BLOCK =
      DECLARED.block(
          "allocation",
          "Shares sets among the strata of the last survey. Each stratum gets two. The"
              + " proportional plan shares the rest by size. The optimal one adds each set"
              + " where it lowers the variance of the mean most. The two-phase one does the"
              + " same, starting from the sets of the last survey.",
          SETS,
          YEARS);
  private static final List<String> PLANS = List.of("proportional", "optimal", "two_phase");
  static final TableSpec ALLOCATION =
      DECLARED.openTable(
          "allocation",
          "Allocation of sets",
          "The sets of the last survey, and of each plan.",
          ColumnSpec.key("stratum"),
          ColumnSpec.value("share", Unit.PERCENT),
          ColumnSpec.value("variance"),
          ColumnSpec.value("sets"),
          ColumnSpec.value(PLANS.get(0)),
          ColumnSpec.value(PLANS.get(1)),
          ColumnSpec.value(PLANS.get(2)));
  static final TableSpec PRECISION =
      DECLARED.openTable(
          "plans",
          "Precision of each plan",
          "The standard error that the arithmetic mean would have at those variances.",
          ColumnSpec.key("plan"),
          ColumnSpec.value("mean_se", Unit.FISH));

  private final int total;
  private final Optional<Span> years;
  private final SurveyCruises cruises;

  SetAllocationPlans(Settings block, SurveyCruises cruises, Problems problems) {
    this.cruises = cruises;
    total = block.get(SETS);
    years = block.get(YEARS);
    for (List<SurveyCruise> series : cruises.series()) {
      int strata = series.get(series.size() - 1).strata().size();
      if (total < SetAllocation.FEWEST * strata) {
        problems.error(
            "out-of-range",
            block.place(SETS),
            "each stratum needs two sets, and so all need %s; allow more, or merge strata",
            SetAllocation.FEWEST * strata);
      }
      if (series.stream().noneMatch(one -> informs(one, series))) {
        problems.error(
            "outside-data",
            block.place(YEARS),
            "there is no survey in these years; choose others, or remove years");
      }
    }
  }

  private boolean informs(SurveyCruise cruise, List<SurveyCruise> series) {
    return years
        .map(span -> span.first() <= cruise.year() && cruise.year() < span.last() + 1)
        .orElse(cruise.group().equals(series.get(series.size() - 1).group()));
  }

  void report(List<TreatedCruise> surveys, StandardTowCatches catches, Result.Builder result) {
    List<ColumnSpec> keys = cruises.keys.subList(0, cruises.all.get(0).seriesKey().size());
    TableRows rows = ALLOCATION.after(keys).rows();
    TableRows precision = SurveyEstimateColumns.in(catches.unit, PRECISION).after(keys).rows();
    for (List<SurveyCruise> series : cruises.series()) {
      SurveyCruise last = series.get(series.size() - 1);
      List<TreatedCruise> past =
          surveys.stream()
              .filter(
                  one ->
                      one.cruise().series().equals(last.series()) && informs(one.cruise(), series))
              .toList();
      double[] sizes = last.strata().stream().mapToDouble(StrataTable.Part::size).toArray();
      double[] variances =
          last.strata().stream()
              .mapToDouble(part -> variance(part.name(), past, catches))
              .toArray();
      int[] made = last.strata().stream().mapToInt(part -> part.sets().size()).toArray();
      Map<String, int[]> plans = plans(last, sizes, variances, made, result);
      for (int i = 0; i < sizes.length; i++) {
        int h = i;
        DoubleStream planned =
            PLANS.stream()
                .mapToDouble(
                    name ->
                        Optional.ofNullable(plans.get(name))
                            .map(sets -> (double) sets[h])
                            .orElse(Double.NaN));
        rows.add(
            row(
                last,
                last.strata().get(h).name(),
                DoubleStream.concat(
                    DoubleStream.of(100 * sizes[h] / StatUtils.sum(sizes), variances[h], made[h]),
                    planned)));
      }
      plans.forEach(
          (name, sets) ->
              precision.add(
                  row(
                      last,
                      Cell.of(name),
                      DoubleStream.of(SetAllocation.se(sizes, variances, sets, cruises.finite)))));
    }
    result.table(rows).table(precision);
  }

  private static Cell[] row(SurveyCruise last, Cell key, DoubleStream numbers) {
    return RowCells.of(RowCells.keys(last.seriesKey(), key), numbers);
  }

  private static double variance(
      Cell stratum, List<TreatedCruise> past, StandardTowCatches catches) {
    return past.stream()
        .flatMap(
            survey ->
                survey.cruise().sampled().stream()
                    .filter(part -> part.name().equals(stratum))
                    .map(part -> survey.of(part, catches::of)))
        .filter(own -> own.length > 1)
        .mapToDouble(own -> MeanAndVariance.of(own).betweenSets())
        .average()
        .orElse(Double.NaN);
  }

  private Map<String, int[]> plans(
      SurveyCruise last, double[] sizes, double[] variances, int[] made, Result.Builder result) {
    Map<String, int[]> plans =
        new LinkedHashMap<>(Map.of(PLANS.get(0), SetAllocation.proportional(sizes, total)));
    List<String> unknown =
        IntStream.range(0, sizes.length)
            .filter(h -> Double.isNaN(variances[h]))
            .mapToObj(h -> last.strata().get(h).name().written())
            .toList();
    if (!unknown.isEmpty()) {
      result.warn(
          "stratum-without-variance",
          step -> step.blocks(BLOCK).get(0).place(),
          "stratum %s has no variance, so sets are allocated by size alone; give allocation more"
              + " years",
          Wording.list(unknown));
      return plans;
    }
    plans.put(PLANS.get(1), SetAllocation.optimal(sizes, variances, new int[sizes.length], total));
    int[] second = SetAllocation.optimal(sizes, variances, made, total);
    if (Arrays.stream(second).sum() == total) {
      plans.put(PLANS.get(2), second);
    } else {
      result.remark(
          "There is no two-phase plan, since the sets already made"
              + last.where()
              + " leave none to add.");
    }
    return plans;
  }
}
