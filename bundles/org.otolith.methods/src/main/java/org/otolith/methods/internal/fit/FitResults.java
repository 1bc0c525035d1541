package org.otolith.methods.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.stock.StockData;

/** The tables, standard graphs and headline figures that every age-structured fit gives. */
public final class FitResults {
  private static final TableSpec SUMMARY =
      TableSpec.of(
          "summary",
          "Summary",
          "Recruits at the first age, spawning biomass at spawning time, biomass on 1 January, mean"
              + " F, and the landings or else the sum of products.",
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("fbar"),
          ColumnSpec.value("catch", Unit.T));
  private static final TableSpec NUMBERS =
      TableSpec.atAge("numbers", "Numbers at age", "On 1 January.", Unit.THOUSANDS);
  private static final TableSpec F =
      TableSpec.atAge("f", "Fishing mortality at age", "Per year.", Unit.NONE);

  private static final FigureSpec CATCH =
      FigureSpec.key("catch", "Catch", "The total of each year.");
  private static final FigureSpec RECRUITMENT =
      FigureSpec.key("recruitment", "Recruitment", "Numbers at the first age on 1 January.");
  private static final FigureSpec FBAR =
      FigureSpec.key("fbar", "Fishing mortality", "Mean F over the Fbar ages.");
  private static final FigureSpec SSB =
      FigureSpec.key("ssb", "Spawning stock biomass", "At spawning time.");
  private static final FigureSpec BIOMASS =
      FigureSpec.key("biomass", "Stock biomass", "On 1 January. Without maturity there is no SSB.");
  private static final FigureSpec COHORT =
      FigureSpec.key("cohort", "The cohort", "Numbers at the start of each age, and F.");

  private final StockData data;
  private final AgeStructuredFit fit;
  private final Population population;
  private final Span years;
  private final Map<String, String> withheld = new LinkedHashMap<>();

  private FitResults(AgeStructuredFit fit) {
    data = fit.data();
    this.fit = fit;
    population = fit.population();
    years = data.stock().years();
    if (!data.has(StockQuantity.STOCK_WEIGHT)) {
      Stream.of("ssb", "biomass")
          .forEach(column -> withheld.put(column, "the stock has no stock_weight"));
    } else if (!data.has(StockQuantity.MATURITY)) {
      withheld.put("ssb", "the stock has no maturity");
    }
    if (fit.fbarAges().isEmpty()) {
      withheld.put("fbar", "the stock has no fbar ages");
    }
    if (!data.hasTotalCatch()) {
      withheld.put("catch", "the stock has neither landings nor catch_weight");
    }
  }

  /** Starts the declaration of a method that gives these results. */
  public static Declaration.Builder declare(String name, String purpose) {
    return Declaration.of(name, purpose)
        .settings(StockData.SETTING)
        .tables(SUMMARY, NUMBERS, F)
        .figures(CATCH, RECRUITMENT, FBAR, SSB, BIOMASS)
        .gives(AgeStructuredFit.KIND);
  }

  /** Adds what a method needs if it also takes a single cohort. */
  public static Declaration.Builder declareForCohort(Declaration.Builder declaration) {
    return declaration.figures(COHORT);
  }

  /**
   * Starts the result of such a method.
   *
   * @param assumedRecruits the years whose recruits were assumed and not estimated
   */
  public static Result.Builder of(AgeStructuredFit fit, Set<Integer> assumedRecruits) {
    StockData data = fit.data();
    FitResults results = new FitResults(fit);
    Result.Builder result = Result.builder().product(fit);
    if (data.stock().isSingleCohort()) {
      results.cohort(result);
    } else {
      results.summary(result);
      results.standardGraphs(result, assumedRecruits);
    }
    return result
        .table(data.atAge(NUMBERS, fit.population().numbers()::at))
        .table(data.atAge(F, fit.population().f()::at));
  }

  private void cohort(Result.Builder result) {
    Span ages = data.stock().ages();
    int year = years.first();
    result.headline(
        "Numbers (age " + ages.first() + ")", population.recruits(year), Unit.THOUSANDS);
    fit.fbarAges()
        .ifPresent(over -> result.headline("Fbar (ages " + over + ")", fit.fbar(year), Unit.NONE));
    result.figure(
        COHORT,
        List.of(
            Panel.of(
                "",
                Axis.AGE,
                Axis.fromZero("Numbers", Unit.THOUSANDS),
                Layer.over(ages, Layer.Mark.BARS, "", age -> population.numbers().at(year, age))),
            Panel.of(
                "",
                Axis.AGE,
                Axis.fromZero("F (per year)", Unit.NONE),
                Layer.over(ages, Layer.Mark.LINE, "", age -> population.f().at(year, age)))));
  }

  private void summary(Result.Builder result) {
    Rows rows = SUMMARY.rows();
    years.stream()
        .forEach(
            year ->
                rows.add(
                    Cell.of(year),
                    Cell.of(population.recruits(year)),
                    Cell.of(ssb(year)),
                    Cell.of(biomass(year)),
                    Cell.of(fit.fbar(year)),
                    Cell.of(data.totalCatch(year))));
    withheld.forEach(rows::withhold);
    int last = years.last();
    result
        .table(rows)
        .headline("SSB " + last, ssb(last), Unit.T)
        .headline(
            "Biomass " + last, withheld.containsKey("ssb") ? biomass(last) : Double.NaN, Unit.T)
        .headline("Fbar " + last, fit.fbar(last), Unit.NONE)
        .headline("Recruits " + last, population.recruits(last), Unit.THOUSANDS)
        .headline("Catch " + last, data.totalCatch(last), Unit.T);
    List<Integer> noFbar =
        years.stream().filter(year -> Double.isNaN(fit.fbar(year))).boxed().toList();
    if (fit.fbarAges().isPresent() && !noFbar.isEmpty()) {
      result.warn(
          "Fbar is empty in "
              + Wording.runs(Column.YEAR, noFbar)
              + ", where one of its ages has no fish left and so no F; choose other fbar ages",
          Settings::place);
    }
    int oldest = data.stock().ages().last();
    List<Integer> noPlusGroup =
        years.stream()
            .filter(
                year -> data.stock().hasPlusGroup() && population.numbers().at(year, oldest) == 0)
            .boxed()
            .toList();
    if (!noPlusGroup.isEmpty()) {
      YearAge first = new YearAge(noPlusGroup.get(0), oldest);
      result.warn(
          "the plus group has no catch in "
              + Wording.runs(Column.YEAR, noPlusGroup)
              + ", so its numbers are 0 there and the biomass lacks it; lower the plus group",
          step -> step.get(StockData.SETTING).placeOf(StockQuantity.CATCH_NUMBERS, first));
    }
    if (!withheld.containsKey("ssb")
        && !(data.has(StockQuantity.F_BEFORE_SPAWNING)
            && data.has(StockQuantity.M_BEFORE_SPAWNING))) {
      result.remark(
          "The stock does not give both f_before_spawning and m_before_spawning; SSB takes what is"
              + " absent as 0.");
    }
  }

  private void standardGraphs(Result.Builder result, Set<Integer> assumed) {
    AgeMatrix caught = data.stock().catchNumbers();
    IntToDoubleFunction total =
        data.hasTotalCatch()
            ? data::totalCatch
            : year -> caught.ages().stream().mapToDouble(age -> caught.at(year, age)).sum();
    result.figure(
        CATCH,
        graph(
            "Catch",
            data.hasTotalCatch() ? Unit.T : Unit.THOUSANDS,
            Layer.over(years, Layer.Mark.BARS, "", total)));
    List<Layer> recruits = new ArrayList<>();
    recruits.add(
        Layer.over(
            years,
            Layer.Mark.BARS,
            assumed.isEmpty() ? "" : "Estimated",
            year -> assumed.contains(year) ? Double.NaN : population.recruits(year)));
    if (!assumed.isEmpty()) {
      recruits.add(
          Layer.over(
              years,
              Layer.Mark.OPEN_BARS,
              "Assumed",
              year -> assumed.contains(year) ? population.recruits(year) : Double.NaN));
    }
    result.figure(
        RECRUITMENT,
        graph(
            "Recruits at age " + caught.ages().first(),
            Unit.THOUSANDS,
            recruits.toArray(Layer[]::new)));
    fit.fbarAges()
        .ifPresent(
            ages ->
                result.figure(
                    FBAR,
                    graph(
                        "F at ages " + ages.first() + " to " + ages.last() + " (per year)",
                        Unit.NONE,
                        Layer.over(years, Layer.Mark.LINE, "", fit::fbar))));
    if (!withheld.containsKey("ssb")) {
      result.figure(SSB, graph("SSB", Unit.T, Layer.over(years, Layer.Mark.LINE, "", this::ssb)));
    } else if (!withheld.containsKey("biomass")) {
      result.figure(
          BIOMASS, graph("Biomass", Unit.T, Layer.over(years, Layer.Mark.LINE, "", this::biomass)));
    }
  }

  private static List<Panel> graph(String label, Unit unit, Layer... layers) {
    return List.of(Panel.of("", Axis.YEAR, Axis.fromZero(label, unit), layers));
  }

  private double ssb(int year) {
    return withheld.containsKey("ssb") ? Double.NaN : population.ssb(year);
  }

  private double biomass(int year) {
    return withheld.containsKey("biomass") ? Double.NaN : population.biomass(year);
  }
}
