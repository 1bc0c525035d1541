package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.SortedMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.TagReturnMortality;
import org.otolith.core.stock.Span;

/** F and the other losses from the returns of one release of tags. */
final class TagReturnEstimates {
  private TagReturnEstimates() {}

  static Computation prepare(Settings step, Problems problems) {
    SortedMap<Integer, Double> given =
        WholeKeySeries.of(
                MortalitySettings.RETURNS.name(),
                step.get(MortalitySettings.RETURNS).orElseThrow(),
                Bounds.NOT_NEGATIVE,
                true,
                problems)
            .values();
    if (given.size() < 2 || given.lastKey() - given.firstKey() + 1 != given.size()) {
      throw new ProblemException(
          "too-few-data",
          step.place(MortalitySettings.RETURNS),
          "returns needs two periods or more, and none skipped; write 0 where no tag came back");
    }
    List<Double> returns = List.copyOf(given.values());
    double total = returns.stream().mapToDouble(count -> count).sum();
    int released = step.get(MortalitySettings.RELEASED).orElseThrow();
    if (total > released) {
      problems.error(
          "inconsistent-values",
          step.place(MortalitySettings.RELEASED),
          "%s tags came back, which is more than were released; correct one",
          NumberText.exact(total));
    }
    return progress ->
        CoreProblemLocator.located(step, () -> result(step, released, returns, total));
  }

  private static Result result(Settings step, int released, List<Double> returns, double total) {
    TagReturnMortality fit =
        TagReturnMortality.of(
            released,
            returns,
            step.get(MortalitySettings.PERIOD).orElse(1.0),
            step.get(MortalitySettings.REPORTING).orElse(1.0));
    Span periods = new Span(1, returns.size());
    TableRows rows =
        MortalityEstimateTable.rows(
            MortalityEstimateTable.POINTS, List.of(ColumnSpec.key("period")), "returns", "fitted");
    periods.stream()
        .forEach(
            period -> rows.add(period, returns.get(period - 1), fit.expected().get(period - 1)));
    Result.Builder result =
        Result.builder()
            .table(
                MortalityEstimateTable.rows(
                        MortalityEstimateTable.ESTIMATES,
                        List.of(),
                        "z",
                        "z_se",
                        "f",
                        "f_se",
                        "m",
                        "m_se",
                        "n")
                    .add(
                        fit.z().value(),
                        fit.z().se(),
                        fit.f().value(),
                        fit.f().se(),
                        fit.other().value(),
                        fit.other().se(),
                        total))
            .table(rows)
            .status(NumberText.exact(total) + " tags returned")
            .value(MortalityEstimateTable.Z, fit.z().value())
            .value(MortalityEstimateTable.F, fit.f().value())
            .headline("F", fit.f().value(), Unit.NONE)
            .remark(
                "M includes the loss of tags, deaths that they cause, and emigration."
                    + (step.get(MortalitySettings.REPORTING).isEmpty()
                        ? " Every recaptured tag is taken to be returned."
                        : ""));
    MortalityEstimateTable.unlessNegative(
        result,
        MortalityEstimateTable.M,
        fit.other().value(),
        "check released and reporting, and that effort was steady");
    return result.figure(MortalityEstimateTable.FIT, panel(periods, returns, fit)).build();
  }

  private static PlotPanel panel(Span periods, List<Double> returns, TagReturnMortality fit) {
    return PlotPanel.of(
        "",
        new Axis("Period", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Tags returned", Unit.NONE),
        Mark.POINTS.over("Observed", periods, period -> returns.get(period - 1)),
        Mark.LINE.over("Fitted", periods, period -> fit.expected().get(period - 1)));
  }
}
