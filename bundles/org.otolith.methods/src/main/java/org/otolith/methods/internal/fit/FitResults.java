package org.otolith.methods.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.Matrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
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
    for (Indicator one : Indicator.values()) {
      one.lackedBy(data).ifPresent(reason -> withheld.put(one.word(), reason));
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

  /** The stock of a method that needs catches and natural mortality by year and age. */
  public static StockData stock(Settings settings, Problems problems) {
    StockData data = settings.get(StockData.SETTING);
    Stock stock = data.stock();
    String method = settings.signature().name();
    if (stock.isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          settings.place(StockData.SETTING),
          "%s needs catches by year and age, and this stock is one cohort; use vpa",
          method);
    }
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    return data;
  }

  /** The same, with at least two years and this many true ages. */
  public static StockData stock(Settings settings, int trueAges, Problems problems) {
    StockData data = stock(settings, problems);
    if (data.stock().years().size() < 2 || data.stock().trueAges().size() < trueAges) {
      throw new ProblemException(
          "too-few-years",
          settings.place(StockData.SETTING),
          "%s needs at least two years and %s; widen the stock",
          settings.signature().name(),
          Wording.count(trueAges, "true age"));
    }
    return data;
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
    return of(fit, assumedRecruits, Optional.empty());
  }

  static Result.Builder of(
      AgeStructuredFit fit, Set<Integer> assumedRecruits, Optional<Precision> precision) {
    StockData data = fit.data();
    Optional<Limits> limits = precision.map(Precision::limits);
    FitResults results = new FitResults(fit);
    Result.Builder result =
        Result.builder()
            .product(
                new AgeStructuredFit(
                    data,
                    fit.assessment(),
                    fit.fbarWeighting(),
                    Set.copyOf(assumedRecruits),
                    precision));
    if (data.stock().isSingleCohort()) {
      results.cohort(result);
    } else {
      results.summary(result);
      results.standardGraphs(result, assumedRecruits, limits);
      limits.ifPresent(
          any ->
              result.remark(
                  "Bands and whiskers are 95% limits, given the model, M and any assumed values."));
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
          "empty-fbar",
          Settings::place,
          "Fbar is empty in %s, where one of its ages has no fish left and so no F; choose other"
              + " fbar ages",
          Wording.runs(Column.YEAR, noFbar));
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
          "plus-group-without-catch",
          step -> step.get(StockData.SETTING).placeOf(StockQuantity.CATCH_NUMBERS, first),
          "the plus group has no catch in %s, so its numbers are 0 there and the biomass lacks it;"
              + " lower the plus group",
          Wording.runs(Column.YEAR, noPlusGroup));
    }
    if (!withheld.containsKey("ssb")
        && !(data.has(StockQuantity.F_BEFORE_SPAWNING)
            && data.has(StockQuantity.M_BEFORE_SPAWNING))) {
      result.remark(
          "The stock does not give both f_before_spawning and m_before_spawning; SSB takes what is"
              + " absent as 0.");
    }
  }

  private void standardGraphs(
      Result.Builder result, Set<Integer> assumed, Optional<Limits> limits) {
    AgeMatrix caught = data.stock().catchNumbers();
    IntToDoubleFunction total =
        data.hasTotalCatch() ? data::totalCatch : year -> Matrices.total(caught, year);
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
    limits.ifPresent(known -> recruits.add(known.layer(Indicator.RECRUITS, years)));
    result.figure(
        RECRUITMENT, List.of(new Panel("", Axis.YEAR, Indicator.RECRUITS.axis(data), recruits)));
    for (Indicator one : List.of(Indicator.FBAR, Indicator.SSB, Indicator.BIOMASS)) {
      if (fit.standard().contains(one)) {
        result.figure(
            one == Indicator.FBAR ? FBAR : one == Indicator.SSB ? SSB : BIOMASS,
            List.of(
                new Panel(
                    "",
                    Axis.YEAR,
                    one.axis(data),
                    Stream.concat(
                            limits.stream().map(known -> known.layer(one, years)),
                            Stream.of(
                                Layer.over(years, Layer.Mark.LINE, "", year -> one.of(fit, year))))
                        .toList())));
      }
    }
  }

  private static List<Panel> graph(String label, Unit unit, Layer... layers) {
    return List.of(Panel.of("", Axis.YEAR, Axis.fromZero(label, unit), layers));
  }

  private double ssb(int year) {
    return Indicator.SSB.of(fit, year);
  }

  private double biomass(int year) {
    return Indicator.BIOMASS.of(fit, year);
  }
}
