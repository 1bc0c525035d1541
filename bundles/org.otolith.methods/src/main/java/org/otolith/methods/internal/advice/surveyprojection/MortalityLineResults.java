package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityLine;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.statistics.EstimateWithReplicates;
import org.otolith.core.internal.statistics.PartialAutocorrelation;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** The tables and figures of the data, of the lines of apparent Z and of their residuals. */
record MortalityLineResults(
    EstimateWithReplicates<ApparentMortalityRegressions> sample,
    ApparentMortalityRegressions fit,
    Result.Builder result) {
  static final Axis RATIO = Axis.fromZero("Catch / index", Unit.NONE);

  /** A slope that is this likely by chance alone is warned of. */
  private static final double SIGNIFICANCE = 0.05;

  private record InYear(ApparentMortalityRegressions fit, int year) {}

  private static final ColumnsWithLimits<InYear> OF_SURVEY =
      new ColumnsWithLimits<InYear>()
          .limited("fishable", Unit.NONE, row -> row.fit.survey().fishable(row.year))
          .limited("spawning", Unit.NONE, row -> row.fit.survey().spawning(row.year));
  private static final ColumnsWithLimits<InYear> OF_YEAR =
      new ColumnsWithLimits<InYear>()
          .plain("catch", Unit.T, row -> row.fit.caught(row.year))
          .limited("index", Unit.NONE, row -> row.fit.survey().fishableDuring(row.year))
          .limited("ratio", Unit.NONE, row -> row.fit.ratio(row.year))
          .limited("mean_z", Unit.NONE, row -> row.fit.meanZ(row.year))
          .plain("pooled_z", Unit.NONE, row -> row.fit.pooledZ(row.year))
          .limited("mean_residual", Unit.NONE, row -> row.fit.meanResidual(row.year));
  private static final ColumnsWithLimits<ApparentMortalityLine> OF_LINE =
      new ColumnsWithLimits<ApparentMortalityLine>()
          .limited("intercept", Unit.NONE, ApparentMortalityLine::intercept)
          .limited("slope", Unit.NONE, ApparentMortalityLine::slope)
          .plain("intercept_se", Unit.NONE, ApparentMortalityLine::interceptSe)
          .plain("slope_se", Unit.NONE, ApparentMortalityLine::slopeSe)
          .plain("r_squared", Unit.NONE, ApparentMortalityLine::rSquared)
          .plain("p", Unit.NONE, ApparentMortalityLine::p)
          .plain("years", Unit.NONE, ApparentMortalityLine::points);
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec LINES =
      DECLARED.table(
          "lines",
          "Apparent Z against the ratio",
          "Least squares for each age. p is the two-sided probability of such a slope by chance.",
          OF_LINE.after(ColumnSpec.AGE));
  private static final TableSpec POOLED =
      DECLARED.table(
          "pooled",
          "The pooled line",
          "Least squares for the sum of the pooled ages, over the sum of the next ages a year"
              + " later.",
          OF_LINE.after(ColumnSpec.key("ages")));
  private static final TableSpec SERIES =
      DECLARED.table(
          "series",
          "Catch, index and mortality",
          "By year of the catch. The index is the mean fishable biomass of the surveys around it,"
              + " and the means are over the pooled ages.",
          OF_YEAR.after(ColumnSpec.YEAR));
  private static final TableSpec SURVEYS =
      DECLARED.table(
          "surveys",
          "Biomass of each survey",
          "In the unit of the index times kg.",
          OF_SURVEY.after(ColumnSpec.YEAR));
  private static final TableSpec Z =
      DECLARED.tableAtAge(
          "apparent_z",
          "Apparent Z",
          "By year of the catch, and age at the survey before it.",
          Unit.NONE);
  private static final TableSpec RESIDUALS =
      DECLARED.tableAtAge("residuals", "Residuals", "Apparent Z less its line.", Unit.NONE);
  private static final TableSpec AUTOCORRELATION =
      DECLARED.table(
          "autocorrelation",
          "Partial autocorrelation of the mean residual",
          "By the Yule-Walker equations. Of independent years, 95% lie within the bound.",
          ColumnSpec.key("lag"),
          ColumnSpec.value("partial"),
          ColumnSpec.value("bound"));
  private static final FigureSpec SERIES_FIGURE =
      DECLARED.figure(
          "series",
          "Index, fishing and mortality",
          "Biomass is in the unit of the index times kg, and catch in tonnes. Mean Z* should rise"
              + " and fall with catch over index.");
  private static final FigureSpec SCATTER =
      DECLARED.figure("lines", "Apparent Z against catch over index", "Each point is one year.");
  private static final FigureSpec COEFFICIENTS =
      DECLARED.figure(
          "coefficients",
          "Intercept and slope by age",
          "The intercept is not M: it is lower at ages that are still recruiting to the survey. The"
              + " slope follows the fishery's selection.");
  private static final FigureSpec RESIDUAL_FIGURE =
      DECLARED.figure(
          "residuals",
          "Residuals of apparent Z",
          "Bubbles are filled where Z* is above its line. Runs above it point to unreported catch,"
              + " or to a change in M or in catchability.");
  private static final FigureSpec LAG_FIGURE =
      DECLARED.figure(
          "autocorrelation",
          "Partial autocorrelation of the mean residual",
          "Of independent years, 95% lie between the dashed lines. A survey's year effects alone"
              + " make the first lag negative.");

  void write() {
    lines();
    series();
    residuals();
    autocorrelation();
    judge();
  }

  private Cell label(int age) {
    return Cell.age(age, fit.survey().gathers(age));
  }

  private void lines() {
    TableRows byAge = LINES.rows();
    for (int age : fit.z().ages()) {
      OF_LINE.add(byAge, sample.map(lines -> lines.line(age)), label(age));
    }
    TableRows pooled = POOLED.rows();
    Cell pooledAges = Cell.of(fit.pooledAges().toString());
    OF_LINE.add(pooled, sample.map(ApparentMortalityRegressions::pooled), pooledAges);
    result.table(byAge).table(pooled);
  }

  private void series() {
    boolean hasMaturity = fit.survey().biology().maturity().isPresent();
    result.table(byYear(SERIES, OF_YEAR, fit.years()));
    result.table(
        ColumnsWithLimits.withSpawning(
            byYear(SURVEYS, OF_SURVEY, fit.survey().years()), hasMaturity));
    List<PlotPanel> panels = new ArrayList<>();
    panels.add(
        timeSeries(
            "Fishable index", fit.years(), (lines, year) -> lines.survey().fishableDuring(year)));
    panels.add(timeSeries(RATIO.label(), fit.years(), ApparentMortalityRegressions::ratio));
    String meanZ = "Mean Z*, ages " + fit.pooledAges();
    panels.add(timeSeries(meanZ, fit.years(), ApparentMortalityRegressions::meanZ));
    if (hasMaturity) {
      panels.add(
          timeSeries(
              "Spawning index",
              fit.survey().years(),
              (lines, year) -> lines.survey().spawning(year)));
    }
    List<PlotPanel> scatters = new ArrayList<>();
    for (int age : fit.z().ages()) {
      scatters.add(
          scatter("Age " + label(age).written(), fit.line(age), year -> fit.z().at(year, age)));
    }
    scatters.add(scatter("Ages " + fit.pooledAges(), fit.pooled(), fit::pooledZ));
    result.figure(SERIES_FIGURE, panels).figure(SCATTER, scatters);
    PlotPanel intercepts = coefficient("Intercept", ApparentMortalityLine::intercept);
    result.figure(COEFFICIENTS, intercepts, coefficient("Slope", ApparentMortalityLine::slope));
  }

  private TableRows byYear(TableSpec table, ColumnsWithLimits<InYear> columns, Span years) {
    TableRows rows = table.rows();
    for (int year : years) {
      columns.add(rows, sample.map(lines -> new InYear(lines, year)), Cell.of(year));
    }
    return rows;
  }

  private void residuals() {
    AgeMatrix residuals = fit.residuals();
    TableRows zRows = Z.rows();
    TableRows residualRows = RESIDUALS.rows();
    for (int year : fit.years()) {
      for (int age : fit.z().ages()) {
        zRows.add(List.of(Cell.of(year), label(age)), fit.z().at(year, age));
        residualRows.add(List.of(Cell.of(year), label(age)), residuals.at(year, age));
      }
    }
    List<PlotLayer> means =
        withLimits(fit.years(), Mark.POINTS, "", ApparentMortalityRegressions::meanResidual);
    means.add(Mark.REFERENCE.over("", fit.years(), year -> 0));
    Axis y = Axis.free("Mean residual, ages " + fit.pooledAges(), Unit.NONE);
    PlotPanel bubbles = ResidualResults.bubbles("", CommonPanels.bubbles(residuals));
    result.table(zRows).table(residualRows);
    result.figure(RESIDUAL_FIGURE, new PlotPanel("", Axis.YEAR, y, means), bubbles);
  }

  private void autocorrelation() {
    PartialAutocorrelation partial = fit.autocorrelation();
    if (partial.byLag().isEmpty()) {
      return;
    }
    Span lags = new Span(1, partial.byLag().size());
    TableRows rows = AUTOCORRELATION.rows();
    lags.forEach(lag -> rows.add(lag, partial.byLag().get(lag - 1), partial.bound()));
    result.table(rows);
    result.figure(
        LAG_FIGURE,
        new Axis("Lag (years)", Unit.NONE, Axis.Scale.WHOLE),
        Axis.free("Partial autocorrelation", Unit.NONE),
        Mark.BARS.over("", lags, lag -> partial.byLag().get(lag - 1)),
        Mark.REFERENCE.over("", lags, lag -> partial.bound()),
        Mark.REFERENCE.over("", lags, lag -> -partial.bound()));
  }

  private void judge() {
    ApparentMortalityLine pooled = fit.pooled();
    if (pooled.slope() <= 0 || pooled.p() > SIGNIFICANCE) {
      result.warn(
          "weak-relation",
          Settings::place,
          "apparent Z at ages %s does not clearly rise with catch over index (slope %s, p = %s), so"
              + " these data may not show the effect of fishing; check the timing and the pooled"
              + " ages, or add years",
          fit.pooledAges(),
          NumberText.rounded(pooled.slope(), 2),
          NumberText.rounded(pooled.p(), 2));
    }
    List<Integer> falling = fit.z().ages().where(age -> fit.line(age).slope() < 0);
    if (!falling.isEmpty()) {
      result.remark(
          "The slope is negative at "
              + Wording.runs(Column.AGE, falling)
              + ", and is used as it is: there, more fishing means more survivors.");
    }
  }

  /** A quantity of the regressions in a year, or at an age. */
  private interface Quantity {
    double at(ApparentMortalityRegressions lines, int yearOrAge);
  }

  /** Returns the layer of an estimate, over that of its limits if there are any. */
  private List<PlotLayer> withLimits(Span span, Mark mark, String label, Quantity quantity) {
    List<PlotLayer> layers = new ArrayList<>();
    if (!sample.replicates().isEmpty()) {
      IntFunction<ReplicateSummary> spread = x -> sample.spread(lines -> quantity.at(lines, x));
      Mark limits = mark == Mark.LINE ? Mark.BAND : Mark.WHISKERS;
      layers.add(limits.between("", span, x -> spread.apply(x).low(), x -> spread.apply(x).high()));
    }
    layers.add(mark.over(label, span, x -> quantity.at(fit, x)));
    return layers;
  }

  private PlotPanel timeSeries(String label, Span years, Quantity quantity) {
    List<PlotLayer> layers = withLimits(years, Mark.LINE, "", quantity);
    return new PlotPanel("", Axis.YEAR, Axis.fromZero(label, Unit.NONE), layers);
  }

  private PlotPanel scatter(String ages, ApparentMortalityLine line, IntToDoubleFunction z) {
    String rSquared = String.format(Locale.ROOT, " (r\u00b2 %.2f)", line.rSquared());
    List<Integer> years =
        fit.years().where(year -> !Double.isNaN(fit.ratio(year) + z.applyAsDouble(year)));
    return PlotPanel.of(
        Double.isNaN(line.rSquared()) ? ages : ages + rSquared,
        RATIO,
        Axis.fromZero("Z* (per year)", Unit.NONE),
        Mark.REFERENCE.along("", new double[] {0, fit.observed().getMax()}, line::at),
        Mark.POINTS.of("", years, fit::ratio, z::applyAsDouble));
  }

  private PlotPanel coefficient(String name, ToDoubleFunction<ApparentMortalityLine> part) {
    Quantity atAge = (lines, age) -> part.applyAsDouble(lines.line(age));
    List<PlotLayer> layers = withLimits(fit.z().ages(), Mark.POINTS, "Each age", atAge);
    double pooled = part.applyAsDouble(fit.pooled());
    Span ages = fit.pooledAges();
    layers.add(
        Mark.THRESHOLD.segment("Pooled", ages.first() - 0.25, pooled, ages.last() + 0.25, pooled));
    return new PlotPanel("", Axis.AGE, Axis.fromZero(name, Unit.NONE), layers);
  }
}
