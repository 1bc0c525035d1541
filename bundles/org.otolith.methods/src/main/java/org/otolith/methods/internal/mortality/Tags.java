package org.otolith.methods.internal.mortality;

import java.util.List;
import java.util.SortedMap;
import org.otolith.core.internal.mortality.TagReturns;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.output.Cells;

/** F and the other losses from the returns of one release of tags. */
final class Tags {
  private Tags() {}

  static Computation prepare(Settings step, Problems problems) {
    SortedMap<Integer, Double> given =
        Ordered.of(
                Inputs.RETURNS.name(),
                step.get(Inputs.RETURNS).orElseThrow(),
                Bounds.NOT_NEGATIVE,
                true,
                problems)
            .values();
    if (given.size() < 2 || given.lastKey() - given.firstKey() + 1 != given.size()) {
      throw new ProblemException(
          "too-few-data",
          step.place(Inputs.RETURNS),
          "returns needs two periods or more, and none skipped; write 0 where no tag came back");
    }
    List<Double> returns = List.copyOf(given.values());
    double total = returns.stream().mapToDouble(count -> count).sum();
    int released = step.get(Inputs.RELEASED).orElseThrow();
    if (total > released) {
      problems.error(
          "inconsistent-values",
          step.place(Inputs.RELEASED),
          "%s tags came back, which is more than were released; correct one",
          Numbers.exact(total));
    }
    return progress -> Messages.located(step, () -> result(step, released, returns, total));
  }

  private static Result result(Settings step, int released, List<Double> returns, double total) {
    TagReturns fit =
        TagReturns.of(
            released,
            returns,
            step.get(Inputs.PERIOD).orElse(1.0),
            step.get(Inputs.REPORTING).orElse(1.0));
    Span periods = new Span(1, returns.size());
    Rows rows = Rates.rows(Rates.POINTS, List.of(ColumnSpec.key("period")), "returns", "fitted");
    periods.stream()
        .forEach(
            period ->
                rows.add(
                    Cells.of(period, returns.get(period - 1), fit.expected().get(period - 1))));
    Result.Builder result =
        Result.builder()
            .table(
                Rates.rows(Rates.ESTIMATES, List.of(), "z", "z_se", "f", "f_se", "m", "m_se", "n")
                    .add(
                        Cells.of(
                            fit.z().value(),
                            fit.z().se(),
                            fit.f().value(),
                            fit.f().se(),
                            fit.other().value(),
                            fit.other().se(),
                            total)))
            .table(rows)
            .status(Numbers.exact(total) + " tags returned")
            .value(Rates.Z, fit.z().value())
            .value(Rates.F, fit.f().value())
            .headline("F", fit.f().value(), Unit.NONE)
            .remark(
                "M includes the loss of tags, deaths that they cause, and emigration."
                    + (step.get(Inputs.REPORTING).isEmpty()
                        ? " Every recaptured tag is taken to be returned."
                        : ""));
    Rates.unlessNegative(
        result,
        Rates.M,
        fit.other().value(),
        "check released and reporting, and that effort was steady");
    return result.figure(Rates.FIT, List.of(panel(periods, returns, fit))).build();
  }

  private static Panel panel(Span periods, List<Double> returns, TagReturns fit) {
    return Panel.of(
        "",
        new Axis("Period", Unit.NONE, Axis.Scale.WHOLE),
        Axis.fromZero("Tags returned", Unit.NONE),
        Layer.over(periods, Layer.Mark.POINTS, "Observed", period -> returns.get(period - 1)),
        Layer.over(periods, Layer.Mark.LINE, "Fitted", period -> fit.expected().get(period - 1)));
  }
}
