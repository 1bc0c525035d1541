package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.advice.surveyprojection.CatchRatioReferencePoints;
import org.otolith.core.internal.advice.surveyprojection.IndexProjectionSchedule;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium;
import org.otolith.core.internal.statistics.EstimateWithReplicates;

/**
 * The yield curve and its reference points.
 *
 * @param fitted the regressions behind it, unless its lines were given
 */
record SurveyEquilibriumResults(
    EstimateWithReplicates<CatchRatioReferencePoints> sample,
    Optional<ApparentMortalityRegressions> fitted,
    Result.Builder result) {
  private static final int STEPS = 100;

  /** The curve is drawn this far past the highest ratio of interest. */
  private static final double MARGIN = 2;

  /** A reference point, whose function gives its ratio if there is one. */
  private record Point(
      String label,
      ValueSpec ratioValue,
      ValueSpec yieldValue,
      Function<CatchRatioReferencePoints, OptionalDouble> ratio) {
    double in(CatchRatioReferencePoints points) {
      return ratio.apply(points).orElse(Double.NaN);
    }
  }

  private record Row(SurveyBasedEquilibrium equilibrium, double ratio, double extrapolated) {}

  private static final ColumnsWithLimits<Row> OF_POINT =
      new ColumnsWithLimits<Row>()
          .limited("ratio", Unit.NONE, Row::ratio)
          .limited("yield", Unit.NONE, row -> row.equilibrium.yieldAt(row.ratio))
          .plain("index", Unit.NONE, row -> row.equilibrium.index(row.ratio))
          .limited("spawning", Unit.NONE, row -> row.equilibrium.spawning(row.ratio))
          .plain("extrapolated", Unit.NONE, Row::extrapolated);

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "reference_points",
          "Reference points",
          "For each unit of index at the first age. Empty where there is none. Extrapolated is 1"
              + " outside the observed ratios.",
          OF_POINT.after(ColumnSpec.key("point")));
  private static final TableSpec CURVE =
      DECLARED.table(
          "yield_curve",
          "Equilibrium",
          "For each unit of index at the first age. Spawning biomass is at the survey.",
          ColumnSpec.key("ratio"),
          ColumnSpec.value("yield"),
          ColumnSpec.value("index"),
          ColumnSpec.value("spawning"));
  private static final ValueSpec HAS_MAXIMUM =
      DECLARED.flagValue("has_maximum", "Whether the yield has a maximum.");
  private static final List<Point> POINTS =
      List.of(
          declare(
              "0.1",
              "where the slope of the yield is a tenth of that at 0",
              CatchRatioReferencePoints::tenth),
          declare("max", "of the first maximum of the yield", CatchRatioReferencePoints::maximum));
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "yield",
          "Equilibrium yield and index",
          "For each unit of index at the first age. Where the lines were fitted, the curve is"
              + " dashed outside the observed ratios.");

  private static Point declare(
      String name, String meaning, Function<CatchRatioReferencePoints, OptionalDouble> ratio) {
    String suffix = name.replace(".", "");
    return new Point(
        "Ratio " + name,
        DECLARED.value("ratio_" + suffix, "The ratio " + meaning + ", if there is one."),
        DECLARED.value(
            "yield_" + suffix, "The yield there: tonnes for each unit of index at the first age."),
        ratio);
  }

  void write() {
    SurveyBasedEquilibrium equilibrium = sample.estimate().equilibrium();
    IndexProjectionSchedule schedule = equilibrium.schedule();
    boolean peaks = sample.estimate().maximum().isPresent();
    String source =
        fitted
            .map(lines -> "lines fitted to the catches of " + lines.years())
            .orElse("lines as given");
    result.value(HAS_MAXIMUM, peaks);
    if (!equilibrium.exists()) {
      result.status(source + ", no equilibrium");
      result.warn(
          "estimate-left-empty",
          Settings::place,
          "the plus group's intercept is %s, so without fishing it would grow for ever and there"
              + " are no reference points; choose another plus group, or none",
          NumberText.rounded(schedule.at(schedule.ages().last()).intercept(), 2));
      return;
    }
    result.status(source + (peaks ? "" : ", no maximum of yield"));
    String end = schedule.plusGroup() ? ", the last a plus group." : ", with no plus group.";
    result.remark("The equilibrium follows one recruit through ages " + schedule.ages() + end);
    TableRows rows = TABLE.rows();
    POINTS.forEach(point -> report(point, rows));
    if (fitted.isEmpty()) {
      rows.withhold("extrapolated", "the lines were given without the ratios that they rest on");
    }
    result.table(ColumnsWithLimits.withSpawning(rows, schedule.hasMaturity()));
    if (peaks && equilibrium.undepletedAge().isPresent()) {
      result.remark(
          "Fishing does not lessen the numbers that reach age "
              + equilibrium.undepletedAge().orElseThrow()
              + ", so the yield can rise again at high ratios. The maximum is the first.");
    }
    if (schedule.hasMaturity()) {
      result.remark("The spawning index means something only if the survey tracks the spawners.");
    }
    curve(equilibrium);
  }

  private boolean extrapolates(double ratio) {
    return fitted.isPresent() && fitted.get().extrapolates(ratio);
  }

  private void report(Point point, TableRows rows) {
    SurveyBasedEquilibrium equilibrium = sample.estimate().equilibrium();
    String name = point.ratioValue.name();
    double ratio = point.in(sample.estimate());
    double flag = Double.isNaN(ratio) ? Double.NaN : extrapolates(ratio) ? 1 : 0;
    EstimateWithReplicates<Row> row =
        sample.map(points -> new Row(points.equilibrium(), point.in(points), flag));
    OF_POINT.add(rows, row, Cell.of(name));
    if (Double.isNaN(ratio)) {
      String limit = NumberText.rounded(equilibrium.limit(), 3);
      result.remark("There is no " + name + " up to a ratio of " + limit + ".");
      return;
    }
    result.value(point.ratioValue, ratio).value(point.yieldValue, equilibrium.yieldAt(ratio));
    result.headline(point.label + (extrapolates(ratio) ? " (extrapolated)" : ""), ratio, Unit.NONE);
    if (extrapolates(ratio)) {
      DoubleSummaryStatistics seen = fitted.orElseThrow().observed();
      String range =
          NumberText.rounded(seen.getMin(), 3) + " to " + NumberText.rounded(seen.getMax(), 3);
      result.remark(name + " is an extrapolation: the observed ratios run from " + range + ".");
    }
    EstimateWithReplicates<Boolean> found = row.map(replicate -> Double.isFinite(replicate.ratio));
    SurveyProjectionMonteCarlo.reportLacking(found, "have no " + name, result);
  }

  private void curve(SurveyBasedEquilibrium equilibrium) {
    double marked =
        Math.max(sample.estimate().tenth().orElse(0), sample.estimate().maximum().orElse(0));
    double observed = fitted.map(lines -> lines.observed().getMax()).orElse(0.0);
    double wanted = Math.max(MARGIN * marked, observed);
    double end = wanted > 0 ? Math.min(wanted, equilibrium.limit()) : equilibrium.limit();
    double[] ratios = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> end * i / STEPS).toArray();
    TableRows rows = CURVE.rows();
    for (double ratio : ratios) {
      rows.add(
          ratio, equilibrium.yieldAt(ratio), equilibrium.index(ratio), equilibrium.spawning(ratio));
    }
    result.table(ColumnsWithLimits.withSpawning(rows, equilibrium.schedule().hasMaturity()));
    PlotPanel yields = panel("Yield per recruit", ratios, equilibrium::yieldAt);
    result.figure(FIGURE, yields, panel("Fishable index per recruit", ratios, equilibrium::index));
  }

  private PlotPanel panel(String name, double[] ratios, DoubleUnaryOperator height) {
    List<PlotLayer> layers = new ArrayList<>();
    if (fitted.isPresent()) {
      layers.add(Mark.REFERENCE.along("", ratios, height));
    }
    double[] observed = Arrays.stream(ratios).filter(ratio -> !extrapolates(ratio)).toArray();
    layers.add(Mark.LINE.along("", observed, height));
    for (Point point : POINTS) {
      double ratio = point.in(sample.estimate());
      if (!Double.isNaN(ratio)) {
        layers.add(
            Mark.THRESHOLD.segment(point.label, ratio, 0, ratio, height.applyAsDouble(ratio)));
      }
    }
    return new PlotPanel("", MortalityLineResults.RATIO, Axis.fromZero(name, Unit.NONE), layers);
  }
}
