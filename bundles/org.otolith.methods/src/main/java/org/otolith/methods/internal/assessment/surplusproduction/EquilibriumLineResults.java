package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.EffortAndRateSeries;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine.Year;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.fit.KobePlot;

/** The tables and figures of an equilibrium fit, and the reasons to doubt it. */
record EquilibriumLineResults(
    EffortAndRateSeries data, EquilibriumProductionLine line, Result.Builder result) {
  private static final double SIGNIFICANCE = 0.05;
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Double>> TARGET =
      DECLARED.optional(
          "target",
          SettingTypes.number(Bounds.between(0.01, 0.99)),
          "A share of the unfished biomass, whose effort is wanted.");
  private static final Setting<Optional<List<Double>>> AT =
      DECLARED.optional(
          "at",
          SettingTypes.some(SettingTypes.NOT_NEGATIVE),
          "round steps",
          "The efforts in the table of the curve.");
  private static final TableSpec POINTS =
      DECLARED.table(
          "reference_points",
          "Reference points",
          "At equilibrium, with the 95% limits of the yield at that effort.",
          ColumnSpec.key("point"),
          ColumnSpec.value("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("low", Unit.T),
          ColumnSpec.value("high", Unit.T));
  private static final TableSpec CURVE =
      DECLARED.table(
          "curve",
          "Yield against effort",
          "The limits are those of the mean line, and no lower than 0.",
          ColumnSpec.key("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("low", Unit.T),
          ColumnSpec.value("high", Unit.T));
  private static final TableSpec YEARS =
      DECLARED.table(
          "years",
          "The years",
          "After any correction for efficiency. A year without a whole window has no mean effort,"
              + " and is not fitted.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort"),
          ColumnSpec.value("rate"),
          ColumnSpec.value("mean_effort"),
          ColumnSpec.value("fitted"));
  private static final ValueSpec MSY = DECLARED.value("msy", Unit.T, "If the yield has a peak.");
  private static final ValueSpec EFFORT_MSY =
      DECLARED.value(
          "effort_msy", "The effort that gives MSY, in the efficiency of the base year.");
  private static final ValueSpec CUT =
      DECLARED.value(
          "effort_cut",
          Unit.PERCENT,
          "The cut in the last effort that would bring it to effort_msy.");
  private static final ValueSpec INTERCEPT =
      DECLARED.value("intercept", "The intercept of the fitted line.");
  private static final ValueSpec SLOPE = DECLARED.value("slope", "The slope of the fitted line.");
  private static final ValueSpec SHAPE =
      DECLARED.value("shape", "The shape n of the production curve.");
  private static final ValueSpec CORRELATION =
      DECLARED.value(
          "correlation",
          "The correlation of the fitted line, which is below 0 where the catch rate falls with"
              + " effort.");
  private static final ValueSpec P =
      DECLARED.value("p", "The p-value of the slope, taking n as known.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "The years that were fitted.");
  private static final FigureSpec YIELD =
      DECLARED.keyFigure(
          "yield",
          "Yield against effort",
          "The years are joined in order, over the equilibrium curve and its 95% limits.");
  private static final FigureSpec RATE =
      DECLARED.keyFigure("rate", "Catch rate against mean effort", "With the fit.");

  void write(Settings step) {
    double best = line.effortMsy();
    value(MSY, line.msy());
    value(EFFORT_MSY, best);
    value(CUT, 100 * data.cutToMsy(line));
    value(INTERCEPT, line.intercept());
    value(SLOPE, line.slope());
    value(SHAPE, line.shape());
    value(CORRELATION, line.correlation());
    value(P, line.p());
    value(OBSERVATIONS, line.years().size());
    double most = data.knownYears().mapToDouble(data::effort).max().orElseThrow();
    double top = best > 0 ? Math.max(most, Math.min(2 * best, 3 * most)) : most;
    double[] range = FGridSettings.upTo(1.05 * top, 100);
    if (best > 0) {
      TableRows points =
          POINTS.rows().add("MSY", at(best)).add("2/3 of its effort", at(2 * best / 3));
      step.get(TARGET).ifPresent(share -> points.add("Target", at(line.effortLeaving(share))));
      TableRows curve = CURVE.rows();
      for (double effort :
          new TreeSet<>(step.get(AT).orElse(Arrays.stream(range).boxed().toList()))) {
        curve.add(at(effort));
      }
      result.table(points).table(curve);
      result.headline("MSY", line.msy(), Unit.T).headline("Effort at MSY", best, Unit.NONE);
    }
    TableRows years = YEARS.rows();
    for (int year : data.years()) {
      double mean = line.meanEffort(year);
      years.add(year, data.effort(year), data.rate(year), mean, finite(line.rate(mean)));
    }
    result.table(years).headline("Correlation", line.correlation(), Unit.NONE);
    draw(range);
    judge();
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }

  private void value(ValueSpec spec, double number) {
    if (Double.isFinite(number)) {
      result.value(spec, number);
    }
  }

  private double[] at(double effort) {
    double low = line.limit(effort, false);
    double high = line.limit(effort, true);
    double[] row = {effort, line.rate(effort), line.yieldAt(effort), low, high};
    return Arrays.stream(row).map(EquilibriumLineResults::finite).toArray();
  }

  private void draw(double[] range) {
    List<PlotLayer> layers = new ArrayList<>();
    if (line.effortMsy() > 0) {
      // A limit far off the chart would flatten the curve.
      double highest = data.knownYears().mapToDouble(data::caught).max().orElseThrow();
      double top = 2 * Math.max(highest, line.yieldAt(range[range.length - 1] / 2));
      DoubleFunction<PlotPoint> limits =
          effort ->
              new PlotPoint(
                  effort, line.limit(effort, false), Math.min(top, line.limit(effort, true)));
      layers.add(Mark.BAND.of("", Arrays.stream(range).mapToObj(limits).toList()));
      layers.add(Mark.REFERENCE.along("Equilibrium", range, line::yieldAt));
    }
    IntFunction<PlotPoint> observed =
        year -> new PlotPoint(data.effort(year), data.caught(year), year);
    layers.addAll(KobePlot.joined(data.knownYears().mapToObj(observed).toList()));
    result.figure(
        YIELD, Axis.fromZero("Effort", Unit.NONE), Axis.fromZero("Yield", Unit.T), layers);
    double[] efforts = MaximumFinder.grid(line.efforts().getMin(), line.efforts().getMax(), 50);
    result.figure(
        RATE,
        Axis.fromZero("Mean effort", Unit.NONE),
        Axis.fromZero("Catch rate", Unit.NONE),
        Mark.REFERENCE.along("", efforts, effort -> finite(line.rate(effort))),
        Mark.POINTS.of("", line.years(), Year::effort, Year::rate));
  }

  private void judge() {
    double best = line.effortMsy();
    if (Double.isNaN(best)) {
      result.status("no MSY");
      String reason =
          line.falls()
              ? "the fitted yield has no peak"
              : "the catch rate does not fall with effort";
      warnOfFit(reason + ", so there is no MSY; try another window or curve, or a production step");
      return;
    }
    boolean above = best > line.efforts().getMax();
    if (above || best < line.efforts().getMin()) {
      warnOfFit(
          "the effort at MSY is "
              + (above ? "above" : "below")
              + " every mean effort that was fitted, so MSY lies beyond the data; do not take it as"
              + " a target");
    }
    if (!line.yearsWithoutStock().isEmpty()) {
      warnOfFit(
          "the curve leaves no stock at the effort of "
              + Wording.runs(Column.YEAR, line.yearsWithoutStock())
              + ", yet fish were caught; try curve = fox, or a lower shape");
    }
    if (line.p() > SIGNIFICANCE) {
      warnOfFit(
          "the slope is not significant (p = "
              + NumberText.rounded(line.p(), 2)
              + "); add years with more contrast in effort");
    }
    OptionalDouble decline = line.yearlyDecline(SIGNIFICANCE);
    if (decline.isPresent()) {
      warnOfFit(
          "the catch rate fell by "
              + NumberText.rounded(100 * decline.getAsDouble(), 2)
              + "% a year, and an equilibrium fit flatters a declining stock: catches that ran it"
              + " down count as its production; compare a production step");
    }
  }

  private void warnOfFit(String message) {
    result.warn("doubtful-fit", Settings::place, "%s", message);
  }
}
