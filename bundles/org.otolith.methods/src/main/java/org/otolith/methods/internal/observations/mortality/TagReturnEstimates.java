package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.TagReturnMortality;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.stock.Span;

/** F and the other losses from the returns of one release of tags. */
final class TagReturnEstimates {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Integer>> RELEASED =
      DECLARED.optional(
          "released", SettingTypes.COUNT, "The tagged fish that survived their release.");
  private static final Setting<Optional<LocatedTable>> RETURNS =
      DECLARED.optional(
          "returns",
          SettingTypes.series(Unit.FISH),
          "The tags returned in each period from the release on.");
  private static final Setting<Optional<Double>> PERIOD =
      DECLARED.optional(
          "period",
          SettingTypes.number(Bounds.between(0.001, 100)),
          "1",
          "The length of each, in years.");
  private static final Setting<Optional<Double>> REPORTING =
      DECLARED.optional(
          "reporting",
          SettingTypes.number(Bounds.between(0.001, 1)),
          "100%",
          "The share of recaptured tags that are returned.");

  private TagReturnEstimates() {}

  static Computation prepare(Settings step, Problems problems) {
    LocatedTable series = step.get(RETURNS).orElseThrow();
    SortedMap<Integer, Double> given =
        IntegerKeyedSeries.of(RETURNS.name(), series, Bounds.NOT_NEGATIVE, true, problems).values();
    if (given.size() < 2 || given.lastKey() - given.firstKey() + 1 != given.size()) {
      throw new ProblemException(
          "too-few-data",
          step.place(RETURNS),
          "returns needs two periods or more, and none skipped; write 0 where no tag came back");
    }
    List<Double> returns = List.copyOf(given.values());
    double total = returns.stream().mapToDouble(count -> count).sum();
    int released = step.get(RELEASED).orElseThrow();
    if (total > released) {
      problems.error(
          "inconsistent-values",
          step.place(RELEASED),
          "%s tags came back, which is more than were released; correct one",
          NumberText.exact(total));
    }
    return progress -> result(step, released, returns, total);
  }

  private static Result result(Settings step, int released, List<Double> returns, double total) {
    double reporting = step.get(REPORTING).orElse(1.0);
    TagReturnMortality fit =
        TagReturnMortality.of(released, returns, step.get(PERIOD).orElse(1.0), reporting);
    EstimateWithError z = fit.z();
    EstimateWithError f = fit.f();
    EstimateWithError m = fit.other();
    TableRows estimates =
        MortalityEstimateTable.estimates(List.of(), "z", "z_se", "f", "f_se", "m", "m_se", "n");
    estimates.add(z.value(), z.se(), f.value(), f.se(), m.value(), m.se(), total);
    Span periods = new Span(1, returns.size());
    TableRows rows =
        MortalityEstimateTable.points(List.of(ColumnSpec.key("period")), "returns", "fitted");
    for (int period : periods) {
      rows.add(period, returns.get(period - 1), fit.expected().get(period - 1));
    }
    Result.Builder result = Result.builder().table(estimates).table(rows);
    result.value(MortalityEstimateTable.Z, z.value());
    result.value(MortalityEstimateTable.F, f.value()).headline("F", f.value(), Unit.NONE);
    result.remark(
        "M includes the loss of tags, deaths that they cause, and emigration."
            + (step.get(REPORTING).isEmpty()
                ? " Every recaptured tag is taken to be returned."
                : ""));
    MortalityEstimateTable.unlessNegative(
        result,
        MortalityEstimateTable.M,
        m.value(),
        "check released and reporting, and that effort was steady");
    result.figure(
        MortalityEstimateTable.FIT,
        new Axis("Period", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Tags returned", Unit.NONE),
        Mark.POINTS.over("Observed", periods, period -> returns.get(period - 1)),
        Mark.LINE.over("Fitted", periods, period -> fit.expected().get(period - 1)));
    return result.status(NumberText.exact(total) + " tags returned").build();
  }
}
