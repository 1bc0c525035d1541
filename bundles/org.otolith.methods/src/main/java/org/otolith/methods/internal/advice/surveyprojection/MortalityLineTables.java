package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.stream.IntStream;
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
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.statistics.PartialAutocorrelation;
import org.otolith.methods.internal.shared.output.RowCells;

/** The tables of the data, the lines and their residuals. */
record MortalityLineTables(ValueWithReplicates<ApparentMortalityRegressions> sample) {
  /** A slope that is this likely by chance alone is warned of. */
  private static final double SIGNIFICANCE = 0.05;

  private record InYear(ApparentMortalityRegressions lines, int year) {}

  private record AtSurvey(SurveyIndexAtAge survey, int year) {}

  private static final ColumnsWithLimits<AtSurvey> OF_SURVEY =
      new ColumnsWithLimits<AtSurvey>()
          .limited("fishable", Unit.NONE, one -> one.survey().fishable(one.year()))
          .limited("spawning", Unit.NONE, one -> one.survey().spawning(one.year()));
  private static final ColumnsWithLimits<InYear> OF_YEAR =
      new ColumnsWithLimits<InYear>()
          .plain("catch", Unit.T, one -> one.lines().caught(one.year()))
          .limited("index", Unit.NONE, one -> one.lines().survey().fishableDuring(one.year()))
          .limited("ratio", Unit.NONE, one -> one.lines().ratio(one.year()))
          .limited("mean_z", Unit.NONE, one -> one.lines().meanZ(one.year()))
          .plain("pooled_z", Unit.NONE, one -> one.lines().pooledZ(one.year()))
          .limited("mean_residual", Unit.NONE, one -> one.lines().meanResidual(one.year()));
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
      DECLARED.add(
          OF_LINE.spec(
              "lines",
              "Apparent Z against the ratio",
              "Least squares for each age. p is the two-sided probability of such a slope by"
                  + " chance.",
              ColumnSpec.AGE));
  private static final TableSpec POOLED =
      DECLARED.add(
          OF_LINE.spec(
              "pooled",
              "The pooled line",
              "The same for the sum of the pooled ages, over the sum of the next ages a year"
                  + " later.",
              ColumnSpec.key("ages")));
  private static final TableSpec SERIES =
      DECLARED.add(
          OF_YEAR.spec(
              "series",
              "Catch, index and mortality",
              "By year of the catch. The index is the mean fishable biomass of the surveys around"
                  + " it, and the means are over the pooled ages.",
              ColumnSpec.YEAR));
  private static final TableSpec SURVEYS =
      DECLARED.add(
          OF_SURVEY.spec(
              "surveys",
              "Biomass of each survey",
              "In the unit of the index times kg.",
              ColumnSpec.YEAR));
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

  static final List<TableSpec> TABLES =
      List.of(LINES, POOLED, SERIES, SURVEYS, Z, RESIDUALS, AUTOCORRELATION);

  void addTo(Result.Builder result) {
    ApparentMortalityRegressions own = sample.estimate();
    SurveyIndexAtAge survey = own.survey();
    TableRows lines = LINES.rows();
    own.z().ages().stream()
        .forEach(age -> OF_LINE.add(lines, sample.map(one -> one.line(age)), label(age)));
    TableRows pooled = POOLED.rows();
    OF_LINE.add(
        pooled,
        sample.map(ApparentMortalityRegressions::pooled),
        Cell.of(own.pooledAges().toString()));
    TableRows series = SERIES.rows();
    own.years().stream()
        .forEach(
            year -> OF_YEAR.add(series, sample.map(one -> new InYear(one, year)), Cell.of(year)));
    TableRows surveys = SURVEYS.rows();
    survey.years().stream()
        .forEach(
            year ->
                OF_SURVEY.add(
                    surveys, sample.map(one -> new AtSurvey(one.survey(), year)), Cell.of(year)));
    result
        .table(lines)
        .table(pooled)
        .table(series)
        .table(ColumnsWithLimits.withSpawning(surveys, survey.biology().maturity().isPresent()))
        .table(RowCells.atAge(Z, own.z(), this::label))
        .table(RowCells.atAge(RESIDUALS, own.residuals(), this::label));
    PartialAutocorrelation partial = own.autocorrelation();
    if (!partial.byLag().isEmpty()) {
      TableRows lags = AUTOCORRELATION.rows();
      IntStream.range(0, partial.byLag().size())
          .forEach(i -> lags.add(i + 1, partial.byLag().get(i), partial.bound()));
      result.table(lags);
    }
    judge(own, result);
  }

  private static void judge(ApparentMortalityRegressions own, Result.Builder result) {
    ApparentMortalityLine pooled = own.pooled();
    if (pooled.slope() <= 0 || pooled.p() > SIGNIFICANCE) {
      result.warn(
          "weak-relation",
          Settings::place,
          "apparent Z at ages %s does not clearly rise with catch over index (slope %s, p = %s), so"
              + " these data may not show the effect of fishing; check the timing and the pooled"
              + " ages, or add years",
          own.pooledAges(),
          NumberText.rounded(pooled.slope(), 2),
          NumberText.rounded(pooled.p(), 2));
    }
    List<Integer> falling =
        own.z().ages().stream().filter(age -> own.line(age).slope() < 0).boxed().toList();
    if (!falling.isEmpty()) {
      result.remark(
          "The slope is negative at "
              + Wording.runs(Column.AGE, falling)
              + ", and is used as it is: there, more fishing means more survivors.");
    }
  }

  private Cell label(int age) {
    return Cell.age(age, sample.estimate().survey().gathers(age));
  }
}
