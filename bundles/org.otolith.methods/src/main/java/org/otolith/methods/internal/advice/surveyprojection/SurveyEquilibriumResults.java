package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

/**
 * The yield curve and its reference points.
 *
 * @param fitted the regressions behind it, unless its lines were given
 */
record SurveyEquilibriumResults(
    ValueWithReplicates<CatchRatioReferencePoints> sample,
    Optional<ApparentMortalityRegressions> fitted) {
  private static final int STEPS = 100;

  /** The curve is drawn this far past the highest ratio of interest. */
  private static final double MARGIN = 2;

  private enum ReferencePoint {
    TENTH(
        "ratio_01",
        "yield_01",
        "Ratio 0.1",
        "where the slope of the yield is a tenth of that at 0"),
    MAXIMUM("ratio_max", "yield_max", "Ratio max", "of the first maximum of the yield");

    private final String ratio;
    private final String yieldName;
    private final String label;
    private final String meaning;

    ReferencePoint(String ratio, String yieldName, String label, String meaning) {
      this.ratio = ratio;
      this.yieldName = yieldName;
      this.label = label;
      this.meaning = meaning;
    }

    /** NaN if there is none. */
    double in(CatchRatioReferencePoints points) {
      return (this == TENTH ? points.tenth() : points.maximum()).orElse(Double.NaN);
    }

    ValueSpec ratioSpec() {
      return ValueSpec.number(ratio, Unit.NONE, "The ratio " + meaning + ", if there is one.");
    }

    ValueSpec yieldSpec() {
      return ValueSpec.number(
          yieldName, Unit.NONE, "The yield there: tonnes for each unit of index at the first age.");
    }
  }

  private record At(SurveyBasedEquilibrium equilibrium, double ratio, double extrapolated) {}

  private static final ColumnsWithLimits<At> OF_POINT =
      new ColumnsWithLimits<At>()
          .limited("ratio", Unit.NONE, At::ratio)
          .limited("yield", Unit.NONE, at -> at.equilibrium().yieldAt(at.ratio()))
          .plain("index", Unit.NONE, at -> at.equilibrium().index(at.ratio()))
          .limited("spawning", Unit.NONE, at -> at.equilibrium().spawning(at.ratio()))
          .plain("extrapolated", Unit.NONE, At::extrapolated);

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec POINTS =
      DECLARED.add(
          OF_POINT.spec(
              "reference_points",
              "Reference points",
              "For each unit of index at the first age. Empty where there is none. Extrapolated is"
                  + " 1 outside the observed ratios.",
              ColumnSpec.key("point")));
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

  static {
    for (ReferencePoint point : ReferencePoint.values()) {
      DECLARED.add(point.ratioSpec());
      DECLARED.add(point.yieldSpec());
    }
  }

  static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "yield",
          "Equilibrium yield and index",
          "For each unit of index at the first age. Where the lines were fitted, the curve is"
              + " dashed outside the observed ratios.");

  void addTo(Result.Builder result) {
    SurveyBasedEquilibrium equilibrium = sample.estimate().equilibrium();
    IndexProjectionSchedule schedule = equilibrium.schedule();
    result.value(HAS_MAXIMUM, sample.estimate().maximum().isPresent());
    if (!equilibrium.exists()) {
      result
          .status(source() + ", no equilibrium")
          .warn(
              "estimate-left-empty",
              Settings::place,
              "the plus group's intercept is %s, so without fishing it would grow for ever and"
                  + " there are no reference points; choose another plus group, or none",
              NumberText.rounded(schedule.at(schedule.ages().last()).intercept(), 2));
      return;
    }
    result.remark(
        "The equilibrium follows one recruit through ages "
            + schedule.ages()
            + (schedule.plusGroup() ? ", the last a plus group." : ", with no plus group."));
    TableRows rows = POINTS.rows();
    Arrays.stream(ReferencePoint.values()).forEach(mark -> point(mark, rows, result));
    if (fitted.isEmpty()) {
      rows.withhold("extrapolated", "the lines were given without the ratios that they rest on");
    }
    result.table(ColumnsWithLimits.withSpawning(rows, schedule.hasMaturity()));
    boolean peaks = sample.estimate().maximum().isPresent();
    result.status(source() + (peaks ? "" : ", no maximum of yield"));
    if (peaks) {
      equilibrium
          .undepletedAge()
          .ifPresent(
              age ->
                  result.remark(
                      "Fishing does not lessen the numbers that reach age "
                          + age
                          + ", so the yield can rise again at high ratios. The maximum is the"
                          + " first."));
    }
    if (schedule.hasMaturity()) {
      result.remark("The spawning index means something only if the survey tracks the spawners.");
    }
    curve(equilibrium, result);
  }

  private String source() {
    return fitted
        .map(lines -> "lines fitted to the catches of " + lines.years())
        .orElse("lines as given");
  }

  private void point(ReferencePoint mark, TableRows rows, Result.Builder result) {
    SurveyBasedEquilibrium equilibrium = sample.estimate().equilibrium();
    double ratio = mark.in(sample.estimate());
    boolean outside = fitted.filter(lines -> lines.extrapolates(ratio)).isPresent();
    double flag = Double.isNaN(ratio) ? Double.NaN : outside ? 1 : 0;
    OF_POINT.add(
        rows,
        sample.map(one -> new At(one.equilibrium(), mark.in(one), flag)),
        Cell.of(mark.ratio));
    if (Double.isNaN(ratio)) {
      result.remark(
          "There is no "
              + mark.ratio
              + " up to a ratio of "
              + NumberText.rounded(equilibrium.limit(), 3)
              + ".");
      return;
    }
    result
        .value(mark.ratioSpec(), ratio)
        .value(mark.yieldSpec(), equilibrium.yieldAt(ratio))
        .headline(mark.label + (outside ? " (extrapolated)" : ""), ratio, Unit.NONE);
    if (outside) {
      DoubleSummaryStatistics seen = fitted.orElseThrow().observed();
      result.remark(
          mark.ratio
              + " is an extrapolation: the observed ratios run from "
              + NumberText.rounded(seen.getMin(), 3)
              + " to "
              + NumberText.rounded(seen.getMax(), 3)
              + ".");
    }
    sample.reportLacking(mark::in, "have no " + mark.ratio, result);
  }

  private void curve(SurveyBasedEquilibrium equilibrium, Result.Builder result) {
    double marked =
        Arrays.stream(ReferencePoint.values())
            .mapToDouble(mark -> mark.in(sample.estimate()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double wanted =
        Math.max(MARGIN * marked, fitted.map(lines -> lines.observed().getMax()).orElse(0.0));
    double end = wanted > 0 ? Math.min(wanted, equilibrium.limit()) : equilibrium.limit();
    double[] ratios = IntStream.rangeClosed(0, STEPS).mapToDouble(i -> end * i / STEPS).toArray();
    TableRows rows = CURVE.rows();
    Arrays.stream(ratios)
        .forEach(
            ratio ->
                rows.add(
                    ratio,
                    equilibrium.yieldAt(ratio),
                    equilibrium.index(ratio),
                    equilibrium.spawning(ratio)));
    result
        .table(ColumnsWithLimits.withSpawning(rows, equilibrium.schedule().hasMaturity()))
        .figure(
            FIGURE,
            panel("Yield per recruit", ratios, equilibrium::yieldAt),
            panel("Fishable index per recruit", ratios, equilibrium::index));
  }

  private PlotPanel panel(String name, double[] ratios, DoubleUnaryOperator height) {
    List<PlotLayer> layers = new ArrayList<>();
    fitted.ifPresent(any -> layers.add(Mark.REFERENCE.along("", ratios, height)));
    layers.add(
        Mark.LINE.along(
            "",
            Arrays.stream(ratios)
                .filter(ratio -> fitted.filter(lines -> lines.extrapolates(ratio)).isEmpty())
                .toArray(),
            height));
    for (ReferencePoint mark : ReferencePoint.values()) {
      double ratio = mark.in(sample.estimate());
      if (!Double.isNaN(ratio)) {
        layers.add(
            Mark.THRESHOLD.segment(mark.label, ratio, 0, ratio, height.applyAsDouble(ratio)));
      }
    }
    return new PlotPanel("", MortalityLineFigures.RATIO, Axis.fromZero(name, Unit.NONE), layers);
  }
}
