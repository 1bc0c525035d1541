package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;

/** The reasons to doubt an equilibrium fit. */
final class EquilibriumFitWarnings {
  private static final double SIGNIFICANCE = 0.05;

  private EquilibriumFitWarnings() {}

  static void write(EquilibriumProductionLine line, Result.Builder result) {
    Consumer<String> warn = message -> result.warn("doubtful-fit", Settings::place, "%s", message);
    double best = line.effortMsy();
    if (Double.isNaN(best)) {
      result.status("no MSY");
      warn.accept(
          (line.falls()
                  ? "the fitted yield has no peak"
                  : "the catch rate does not fall with effort")
              + ", so there is no MSY; try another window or curve, or a production step");
      return;
    }
    DoubleSummaryStatistics seen = line.efforts();
    if (best > seen.getMax() || best < seen.getMin()) {
      warn.accept(
          "the effort at MSY is "
              + (best > seen.getMax() ? "above" : "below")
              + " every mean effort that was fitted, so MSY lies beyond the data; do not take it as"
              + " a target");
    }
    List<Integer> past =
        line.years().stream()
            .filter(one -> line.rate(one.effort()) == 0)
            .map(EquilibriumProductionLine.Year::year)
            .toList();
    if (!past.isEmpty()) {
      warn.accept(
          "the curve leaves no stock at the effort of "
              + Wording.runs(Column.YEAR, past)
              + ", yet fish were caught; try curve = fox, or a lower shape");
    }
    if (line.p() > SIGNIFICANCE) {
      warn.accept(
          "the slope is not significant (p = "
              + NumberText.rounded(line.p(), 2)
              + "); add years with more contrast in effort");
    }
    SimpleRegression trend = new SimpleRegression();
    line.years().forEach(one -> trend.addData(one.year(), Math.log(one.rate())));
    if (trend.getSlope() < 0 && trend.getSignificance() < SIGNIFICANCE) {
      warn.accept(
          "the catch rate fell by "
              + NumberText.rounded(-100 * Math.expm1(trend.getSlope()), 2)
              + "% a year, and an equilibrium fit flatters a declining stock: catches that ran it"
              + " down count as its production; compare a production step");
    }
  }
}
