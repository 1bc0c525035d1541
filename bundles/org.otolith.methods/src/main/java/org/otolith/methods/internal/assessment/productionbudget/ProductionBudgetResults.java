package org.otolith.methods.internal.assessment.productionbudget;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget.Part;
import org.otolith.core.internal.assessment.productionbudget.ProductionOnAgeRegression;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.RowCells;

/** The tables and figures of production. */
final class ProductionBudgetResults {
  private static final List<Part> AT_AGE =
      List.of(Part.GROWTH, Part.NATURAL_LOSS, Part.YIELD, Part.TOTAL, Part.SURPLUS, Part.NET);
  private static final List<Part> OVER_BIOMASS =
      Stream.concat(Stream.of(Part.RECRUITMENT), AT_AGE.stream()).toList();

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec SUMMARY =
      DECLARED.add(
          new TableSpec(
              "summary",
              "Production by year",
              "Total is recruitment plus growth; surplus is that less the natural loss; net is that"
                  + " less the yield.",
              Stream.concat(
                      Stream.of(ColumnSpec.YEAR),
                      Arrays.stream(Part.values())
                          .map(part -> ColumnSpec.value(word(part), Unit.T)))
                  .toList(),
              false));
  private static final TableSpec RATIOS =
      DECLARED.add(
          new TableSpec(
              "per_biomass",
              "Production over mean biomass",
              "Per year. The total is the P/B ratio, or rate of turnover.",
              Stream.concat(
                      Stream.of(ColumnSpec.YEAR),
                      OVER_BIOMASS.stream().map(part -> ColumnSpec.value(word(part))))
                  .toList(),
              false));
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
  private static final TableSpec REGRESSIONS =
      DECLARED.table(
          "regressions",
          "Regressions on mean age",
          "Total or surplus production over mean biomass, on mean age alone and with recruitment in"
              + " tonnes. r is the multiple correlation.",
          ColumnSpec.key("production"),
          ColumnSpec.key("on"),
          ColumnSpec.value("intercept"),
          ColumnSpec.value("per_age"),
          ColumnSpec.value("per_age_se"),
          ColumnSpec.value("per_recruitment"),
          ColumnSpec.value("per_recruitment_se"),
          ColumnSpec.value("r"));
  private static final TableSpec WEIGHTS =
      DECLARED.tableAtAge(
          "start_weights", "Weights on 1 January", "From those at mid-year.", Unit.KG);
  private static final TableSpec GROWTH_SHARES =
      DECLARED.tableAtAge(
          "growth_shares", "Growth by age", "As a share of the year's growth.", Unit.NONE);

  private static final Map<Part, TableSpec> BY_AGE =
      AT_AGE.stream()
          .collect(
              Collectors.toMap(
                  part -> part,
                  part ->
                      TableSpec.atAge(
                          word(part),
                          title(part) + " at age",
                          part.compareTo(Part.TOTAL) < 0
                              ? "In each year."
                              : "The first age includes the recruitment.",
                          Unit.T),
                  (one, other) -> one,
                  TreeMap::new));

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

  static {
    BY_AGE.values().forEach(DECLARED::add);
  }

  private ProductionBudgetResults() {}

  static String word(Part part) {
    return part.name().toLowerCase(Locale.ROOT);
  }

  static String title(Part part) {
    String words =
        word(part).replace('_', ' ') + (part.compareTo(Part.TOTAL) < 0 ? "" : " production");
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private static double share(double part, double whole) {
    return whole == 0 ? Double.NaN : part / whole;
  }

  private static Cell[] cells(int year, DoubleStream values) {
    return RowCells.of(List.of(Cell.of(year)), values);
  }

  static Result.Builder of(StockData data, ProductionBudget production) {
    Span years = data.stock().years();
    TableRows summary = SUMMARY.rows();
    TableRows ratios = RATIOS.rows();
    TableRows structure = STRUCTURE.rows();
    years.stream()
        .forEach(
            year -> {
              double biomass = production.in(Part.MEAN_BIOMASS, year);
              double total = production.in(Part.TOTAL, year);
              summary.add(
                  cells(
                      year,
                      Arrays.stream(Part.values()).mapToDouble(part -> production.in(part, year))));
              ratios.add(
                  cells(
                      year,
                      OVER_BIOMASS.stream()
                          .mapToDouble(part -> share(production.in(part, year), biomass))));
              structure.add(
                  cells(
                      year,
                      DoubleStream.of(
                          share(production.in(Part.RECRUITMENT, year), total),
                          share(production.in(Part.GROWTH, year), total),
                          total > 0 ? biomass / total : Double.NaN,
                          production.meanAge(year),
                          production.meanAgeOfCatch(year))));
            });
    Result.Builder result = Result.builder().table(summary).table(ratios).table(structure);
    regressions(production, years, result);
    result.table(data.atAge(WEIGHTS, production.startWeights()::at));
    BY_AGE.forEach(
        (part, spec) ->
            result.table(data.atAge(spec, (year, age) -> production.at(part, year, age))));
    result.table(
        data.atAge(
            GROWTH_SHARES,
            (year, age) ->
                share(production.at(Part.GROWTH, year, age), production.in(Part.GROWTH, year))));
    figures(production, years, result);
    Stream.of(Part.SURPLUS, Part.TOTAL, Part.NET)
        .forEach(
            part ->
                result.headline(
                    title(part) + " " + years.last(), production.in(part, years.last()), Unit.T));
    return result;
  }

  private static void regressions(ProductionBudget production, Span years, Result.Builder result) {
    TableRows rows = REGRESSIONS.rows();
    int made = 0;
    for (Part part : List.of(Part.SURPLUS, Part.TOTAL)) {
      for (boolean both : List.of(false, true)) {
        Optional<ProductionOnAgeRegression> found =
            ProductionOnAgeRegression.of(production, years, part, both);
        found.ifPresent(
            line ->
                rows.add(
                    Cell.of(word(part)),
                    Cell.of(both ? "mean age and recruitment" : "mean age"),
                    Cell.of(line.intercept()),
                    Cell.of(line.perAge()),
                    Cell.of(line.perAgeSe()),
                    Cell.of(line.perRecruitment()),
                    Cell.of(line.perRecruitmentSe()),
                    Cell.of(line.r())));
        made += found.isPresent() ? 1 : 0;
      }
    }
    if (made > 0) {
      result.table(rows);
    }
    if (made < 4) {
      result.remark(
          "The years are too few, or too much alike, for "
              + (made == 0 ? "any regression." : "some of the regressions."));
    }
  }

  private static void figures(ProductionBudget production, Span years, Result.Builder result) {
    BiFunction<Part, Mark, PlotLayer> series =
        (part, mark) -> mark.over(title(part), years, year -> production.in(part, year));
    Axis tonnes = Axis.fromZero("Biomass in a year", Unit.T);
    List<PlotPoint> points =
        years.stream()
            .mapToObj(
                year ->
                    new PlotPoint(
                        production.meanAge(year),
                        share(
                            production.in(Part.SURPLUS, year),
                            production.in(Part.MEAN_BIOMASS, year))))
            .toList();
    DoubleSummaryStatistics ages = points.stream().mapToDouble(PlotPoint::x).summaryStatistics();
    List<PlotPoint> line =
        ProductionOnAgeRegression.of(production, years, Part.SURPLUS, false).stream()
            .flatMap(
                one ->
                    DoubleStream.of(ages.getMin(), ages.getMax())
                        .mapToObj(age -> new PlotPoint(age, one.intercept() + one.perAge() * age)))
            .toList();
    result
        .figure(
            COMPONENTS,
            Axis.YEAR,
            tonnes,
            series.apply(Part.GROWTH, Mark.BARS),
            series.apply(Part.RECRUITMENT, Mark.BARS),
            Mark.REFERENCE.over(
                "Natural loss and yield",
                years,
                year -> production.in(Part.NATURAL_LOSS, year) + production.in(Part.YIELD, year)))
        .figure(
            SURPLUS,
            Axis.YEAR,
            tonnes,
            series.apply(Part.SURPLUS, Mark.LINE),
            series.apply(Part.YIELD, Mark.LINE))
        .figure(
            ON_AGE,
            Axis.free("Mean age of the stock", Unit.NONE),
            Axis.fromZero("Surplus over biomass (per year)", Unit.NONE),
            Mark.REFERENCE.of("", line),
            Mark.POINTS.of("", points));
  }
}
