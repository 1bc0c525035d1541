package org.otolith.methods.internal.assessment.productionbudget;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget.Part;
import org.otolith.core.internal.assessment.productionbudget.ProductionOnAgeRegression;
import org.otolith.core.stock.Span;

/** The tables and figures of a production budget, by year or at equilibrium. */
final class ProductionBudgetResults {
  private static final List<Part> PARTS = List.of(Part.values());
  private static final List<Part> AT_AGE =
      List.of(Part.GROWTH, Part.NATURAL_LOSS, Part.YIELD, Part.TOTAL, Part.SURPLUS, Part.NET);
  private static final List<Part> OVER_BIOMASS =
      PARTS.stream().filter(part -> part != Part.MEAN_BIOMASS).toList();
  private static final Axis TONNES = Axis.fromZero("Biomass in a year", Unit.T);

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Production by year",
          "Total is recruitment plus growth; surplus is that less the natural loss; net is that"
              + " less the yield.",
          columns(ColumnSpec.YEAR, PARTS, Unit.T));
  private static final TableSpec RATIOS =
      DECLARED.table(
          "per_biomass",
          "Production over mean biomass",
          "Per year. The total is the P/B ratio, or rate of turnover.",
          columns(ColumnSpec.YEAR, OVER_BIOMASS, Unit.NONE));
  private static final TableSpec STRUCTURE =
      DECLARED.table(
          "structure",
          "Shares, turnover and mean age",
          "The shares of total production; the years in which it would replace the mean biomass;"
              + " and the mean age of the fish on 1 January and of those caught.",
          ColumnSpec.YEAR,
          ColumnSpec.value("recruitment_share"),
          ColumnSpec.value("growth_share"),
          ColumnSpec.value("turnover_years"),
          ColumnSpec.value("mean_age"),
          ColumnSpec.value("mean_age_of_catch"));
  private static final TableOf<ProductionOnAgeRegression> REGRESSIONS =
      DECLARED.table(
          "regressions",
          "Regressions on mean age",
          "Total or surplus production over mean biomass, on mean age alone and with recruitment in"
              + " tonnes. r is the multiple correlation.",
          ColumnOf.nameKey("production", line -> Wording.word(line.part())),
          ColumnOf.nameKey(
              "on", line -> line.withRecruitment() ? "mean age and recruitment" : "mean age"),
          ColumnOf.value("intercept", ProductionOnAgeRegression::intercept),
          ColumnOf.value("per_age", ProductionOnAgeRegression::perAge),
          ColumnOf.value("per_age_se", ProductionOnAgeRegression::perAgeSe),
          ColumnOf.value("per_recruitment", ProductionOnAgeRegression::perRecruitment),
          ColumnOf.value("per_recruitment_se", ProductionOnAgeRegression::perRecruitmentSe),
          ColumnOf.value("r", ProductionOnAgeRegression::r));
  private static final TableSpec WEIGHTS =
      DECLARED.tableAtAge(
          "start_weights", "Weights on 1 January", "From those at mid-year.", Unit.KG);
  private static final List<TableSpec> BY_AGE =
      AT_AGE.stream().map(ProductionBudgetResults::declareAtAge).toList();
  private static final TableSpec GROWTH_SHARES =
      DECLARED.tableAtAge(
          "growth_shares", "Growth by age", "As a share of the year's growth.", Unit.NONE);
  private static final TableSpec EQUILIBRIUM =
      DECLARED.table(
          "equilibrium",
          "Production at equilibrium",
          "In a year. Net production is 0 but for the survivors of a last age that is no plus"
              + " group.",
          columns(ColumnSpec.key("f"), PARTS, Unit.T));
  private static final FigureSpec COMPONENTS =
      DECLARED.figure(
          "components",
          "Total production",
          "Growth and recruitment, with the natural loss and the yield that they must make up"
              + " for.");
  private static final FigureSpec SURPLUS =
      DECLARED.figure(
          "surplus",
          "Surplus production and yield",
          "The stock gains where the surplus is above the yield.");
  private static final FigureSpec ON_AGE =
      DECLARED.figure(
          "mean_age",
          "Surplus production against mean age",
          "Over mean biomass. One dot for each year.");
  private static final FigureSpec AGAINST_F =
      DECLARED.figure(
          "equilibrium",
          "Production at equilibrium",
          "The total is shared between the natural loss and the surplus, which fishing takes.");

  private ProductionBudgetResults() {}

  private static ColumnSpec[] columns(ColumnSpec key, List<Part> parts, Unit unit) {
    List<ColumnSpec> columns = new ArrayList<>(List.of(key));
    parts.forEach(part -> columns.add(ColumnSpec.value(Wording.word(part), unit)));
    return columns.toArray(ColumnSpec[]::new);
  }

  private static TableSpec declareAtAge(Part part) {
    String help = isSum(part) ? "The first age includes the recruitment." : "In each year.";
    return DECLARED.tableAtAge(Wording.word(part), title(part) + " at age", help, Unit.T);
  }

  private static boolean isSum(Part part) {
    return part.compareTo(Part.TOTAL) >= 0;
  }

  static String title(Part part) {
    String words = Wording.word(part).replace('_', ' ') + (isSum(part) ? " production" : "");
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private static void addRow(
      TableRows rows, double key, List<Part> parts, ToDoubleFunction<Part> amount) {
    rows.add(List.of(Cell.of(key)), parts.stream().mapToDouble(amount).toArray());
  }

  /** Returns the results of a stock at equilibrium, from its budget at each F. */
  static Result atEquilibrium(Map<Double, ProductionBudget> byF, Axis fAxis) {
    TableRows rows = EQUILIBRIUM.rows();
    byF.forEach((f, budget) -> addRow(rows, f, PARTS, budget::atEquilibrium));
    List<PlotLayer> layers = new ArrayList<>();
    for (Part part : List.of(Part.TOTAL, Part.NATURAL_LOSS, Part.SURPLUS, Part.YIELD)) {
      List<PlotPoint> points = new ArrayList<>();
      byF.forEach((f, budget) -> points.add(new PlotPoint(f, budget.atEquilibrium(part))));
      layers.add((part == Part.YIELD ? Mark.REFERENCE : Mark.LINE).of(title(part), points));
    }
    return Result.builder().table(rows).figure(AGAINST_F, fAxis, TONNES, layers).build();
  }

  /** Starts the results of a fit or a forecast. */
  static Result.Builder byYear(StockData data, ProductionBudget budget) {
    Span years = data.stock().years();
    TableRows summary = SUMMARY.rows();
    TableRows ratios = RATIOS.rows();
    TableRows structure = STRUCTURE.rows();
    for (int year : years) {
      addRow(summary, year, PARTS, part -> budget.in(part, year));
      addRow(ratios, year, OVER_BIOMASS, part -> budget.ratio(part, Part.MEAN_BIOMASS, year));
      structure.add(
          year,
          budget.ratio(Part.RECRUITMENT, Part.TOTAL, year),
          budget.ratio(Part.GROWTH, Part.TOTAL, year),
          budget.turnoverYears(year),
          budget.meanAge(year),
          budget.meanAgeOfCatch(year));
    }
    Result.Builder result = Result.builder().table(summary).table(ratios).table(structure);
    regressions(budget, years, result);
    result.table(data.atAge(WEIGHTS, budget.startWeights()::at));
    for (int i = 0; i < AT_AGE.size(); i++) {
      Part part = AT_AGE.get(i);
      result.table(data.atAge(BY_AGE.get(i), (year, age) -> budget.at(part, year, age)));
    }
    result.table(data.atAge(GROWTH_SHARES, budget::growthShare));
    figures(budget, years, result);
    for (Part part : List.of(Part.SURPLUS, Part.TOTAL, Part.NET)) {
      result.headline(title(part) + " " + years.last(), budget.in(part, years.last()), Unit.T);
    }
    return result;
  }

  private static void regressions(ProductionBudget budget, Span years, Result.Builder result) {
    List<ProductionOnAgeRegression> lines = new ArrayList<>();
    for (Part part : List.of(Part.SURPLUS, Part.TOTAL)) {
      ProductionOnAgeRegression.of(budget, years, part, false).ifPresent(lines::add);
      ProductionOnAgeRegression.of(budget, years, part, true).ifPresent(lines::add);
    }
    if (!lines.isEmpty()) {
      result.table(REGRESSIONS, lines);
    }
    if (lines.size() < 4) {
      String which = lines.isEmpty() ? "any regression." : "some of the regressions.";
      result.remark("The years are too few, or too much alike, for " + which);
    }
  }

  private static void figures(ProductionBudget budget, Span years, Result.Builder result) {
    BiFunction<Part, Mark, PlotLayer> series =
        (part, mark) -> mark.over(title(part), years, year -> budget.in(part, year));
    IntToDoubleFunction lost =
        year -> budget.in(Part.NATURAL_LOSS, year) + budget.in(Part.YIELD, year);
    result.figure(
        COMPONENTS,
        Axis.YEAR,
        TONNES,
        series.apply(Part.GROWTH, Mark.BARS),
        series.apply(Part.RECRUITMENT, Mark.BARS),
        Mark.REFERENCE.over("Natural loss and yield", years, lost));
    PlotLayer surplus = series.apply(Part.SURPLUS, Mark.LINE);
    result.figure(SURPLUS, Axis.YEAR, TONNES, surplus, series.apply(Part.YIELD, Mark.LINE));
    List<PlotPoint> points = new ArrayList<>();
    for (int year : years) {
      double ratio = budget.ratio(Part.SURPLUS, Part.MEAN_BIOMASS, year);
      points.add(new PlotPoint(budget.meanAge(year), ratio));
    }
    DoubleSummaryStatistics ages = points.stream().mapToDouble(PlotPoint::x).summaryStatistics();
    double[] ends = {ages.getMin(), ages.getMax()};
    PlotLayer fitted =
        ProductionOnAgeRegression.of(budget, years, Part.SURPLUS, false)
            .map(line -> Mark.REFERENCE.along("", ends, line::atMeanAge))
            .orElse(Mark.REFERENCE.of("", List.of()));
    Axis x = Axis.free("Mean age of the stock", Unit.NONE);
    Axis y = Axis.fromZero("Surplus over biomass (per year)", Unit.NONE);
    result.figure(ON_AGE, x, y, fitted, Mark.POINTS.of("", points));
  }
}
