package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.otolith.core.internal.observations.survey.AllocationPlans;
import org.otolith.core.internal.observations.survey.AllocationPlans.Plan;
import org.otolith.core.internal.observations.survey.SetAllocation;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;

/** How the sets of a coming survey, or of a second phase, could be shared among the strata. */
final class SetAllocationPlans {
  private static final Setting<Integer> SETS =
      Setting.required(
          "sets",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "How many there are to be in all.");
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
          "years", SettingTypes.RANGE, "the last", "The years whose variances are averaged.");
  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "allocation",
          "Shares sets among the strata of the last survey. Each stratum gets two. The proportional"
              + " plan shares the rest by size. The optimal one adds each set where it lowers the"
              + " variance of the mean most. The two-phase one does the same, starting from the"
              + " sets of the last survey.",
          SETS,
          YEARS);
  private static final TableSpec ALLOCATION =
      DECLARED.openTable(
          "allocation",
          "Allocation of sets",
          "The sets of the last survey, and of each plan.",
          StrataTable.KEY,
          ColumnSpec.value("share", Unit.PERCENT),
          ColumnSpec.value("variance"),
          ColumnSpec.value("sets"),
          ColumnSpec.value("proportional"),
          ColumnSpec.value("optimal"),
          ColumnSpec.value("two_phase"));
  private static final TableSpec PRECISION =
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
      if (series.stream().noneMatch(cruise -> informs(cruise, series))) {
        problems.error(
            "outside-data",
            block.place(YEARS),
            "there is no survey in these years; choose others, or remove years");
      }
    }
  }

  /** Returns whether a survey is one of those in its series whose variances are averaged. */
  private boolean informs(SurveyCruise cruise, List<SurveyCruise> series) {
    return years
        .map(span -> span.first() <= cruise.year() && cruise.year() < span.last() + 1)
        .orElse(cruise.group().equals(series.get(series.size() - 1).group()));
  }

  void report(
      List<CruiseAfterOutlierTreatment> surveys,
      StandardTowCatches catches,
      Result.Builder result) {
    List<ColumnSpec> keys = cruises.keys.subList(0, cruises.surveys.get(0).seriesKey().size());
    TableRows rows = ALLOCATION.after(keys).rows();
    TableRows precision = PRECISION.withUnit(catches.unit, "mean_se").after(keys).rows();
    for (List<SurveyCruise> series : cruises.series()) {
      SurveyCruise last = series.get(series.size() - 1);
      List<CruiseAfterOutlierTreatment> past = new ArrayList<>(surveys);
      past.removeIf(survey -> !survey.cruise().series().equals(last.series()));
      past.removeIf(survey -> !informs(survey.cruise(), series));
      List<CruiseStratum> strata = last.strata();
      double[] sizes = strata.stream().mapToDouble(CruiseStratum::size).toArray();
      double[] variances =
          strata.stream().mapToDouble(stratum -> variance(stratum.name(), past, catches)).toArray();
      int[] made = strata.stream().mapToInt(stratum -> stratum.sets().size()).toArray();
      AllocationPlans plans = new AllocationPlans(sizes, variances, made, total);
      List<String> unknown = new ArrayList<>();
      for (int i = 0; i < sizes.length; i++) {
        rows.add(
            last.seriesKey(strata.get(i).name()),
            100 * sizes[i] / StatUtils.sum(sizes),
            variances[i],
            made[i],
            plans.sets(Plan.PROPORTIONAL, i),
            plans.sets(Plan.OPTIMAL, i),
            plans.sets(Plan.TWO_PHASE, i));
        if (Double.isNaN(variances[i])) {
          unknown.add(strata.get(i).name().written());
        }
      }
      for (Plan plan : plans.possible()) {
        precision.add(last.seriesKey(Cell.of(Wording.word(plan))), plans.se(plan, cruises.finite));
      }
      if (!unknown.isEmpty()) {
        result.warn(
            "stratum-without-variance",
            step -> step.blocks(BLOCK).get(0).place(),
            "stratum %s has no variance, so sets are allocated by size alone; give allocation more"
                + " years",
            Wording.list(unknown));
      } else if (!plans.possible().contains(Plan.TWO_PHASE)) {
        result.remark(
            "There is no two-phase plan, since the sets already made"
                + last.group().where()
                + " leave none to add.");
      }
    }
    result.table(rows).table(precision);
  }

  private static double variance(
      Cell name, List<CruiseAfterOutlierTreatment> past, StandardTowCatches catches) {
    List<double[]> bySurvey = new ArrayList<>();
    for (CruiseAfterOutlierTreatment survey : past) {
      for (CruiseStratum stratum : survey.cruise().sampled()) {
        if (stratum.name().equals(name)) {
          bySurvey.add(survey.of(stratum, catches::of));
        }
      }
    }
    return AllocationPlans.meanVariance(bySurvey);
  }
}
