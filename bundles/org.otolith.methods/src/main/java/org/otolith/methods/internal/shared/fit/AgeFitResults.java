package org.otolith.methods.internal.shared.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** The tables, standard graphs and headline figures that every age-structured fit gives. */
public final class AgeFitResults {
  public static final Declarations DECLARED = new Declarations();

  private static final TableSpec SUMMARY =
      DECLARED.table(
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
      DECLARED.tableAtAge("numbers", "Numbers at age", "On 1 January.", Unit.THOUSANDS);
  private static final TableSpec F =
      DECLARED.tableAtAge("f", "Fishing mortality at age", "Per year.", Unit.NONE);

  private static final FigureSpec CATCH =
      DECLARED.keyFigure("catch", "Catch", "The total of each year.");
  private static final FigureSpec RECRUITMENT =
      DECLARED.keyFigure("recruitment", "Recruitment", "Numbers at the first age on 1 January.");
  private static final FigureSpec FBAR =
      DECLARED.keyFigure("fbar", "Fishing mortality", "Mean F over the Fbar ages.");
  private static final FigureSpec SSB =
      DECLARED.keyFigure("ssb", "Spawning stock biomass", "At spawning time.");
  private static final FigureSpec BIOMASS =
      DECLARED.keyFigure(
          "biomass", "Stock biomass", "On 1 January. Without maturity there is no SSB.");
  public static final FigureSpec COHORT =
      FigureSpec.key("cohort", "The cohort", "Numbers at the start of each age, and F.");

  private final AssembledStock data;
  private final AgeStructuredFit fit;
  private final Population population;
  private final Span years;
  private final Map<String, String> withheld = new LinkedHashMap<>();

  private AgeFitResults(AgeStructuredFit fit) {
    data = fit.data();
    this.fit = fit;
    population = fit.population();
    years = data.stock().years();
    for (SummaryQuantity one : SummaryQuantity.values()) {
      one.lackedBy(data).ifPresent(reason -> withheld.put(one.word(), reason));
    }
    if (!data.hasTotalCatch()) {
      withheld.put("catch", "the stock has neither landings nor catch_weight");
    }
  }

  /** The stock of a method that needs catches and natural mortality by year and age. */
  public static AssembledStock stock(Settings settings, Problems problems) {
    AssembledStock data = settings.get(AssembledStock.SETTING);
    Stock stock = data.stock();
    String method = settings.name();
    if (stock.isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          settings.place(AssembledStock.SETTING),
          "%s needs catches by year and age, and this stock is one cohort; use vpa",
          method);
    }
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    return data;
  }

  /** The same, with at least two years and this many true ages. */
  public static AssembledStock stock(Settings settings, int trueAges, Problems problems) {
    AssembledStock data = stock(settings, problems);
    if (data.stock().years().size() < 2 || data.stock().trueAges().size() < trueAges) {
      throw new ProblemException(
          "too-few-years",
          settings.place(AssembledStock.SETTING),
          "%s needs at least two years and %s; widen the stock",
          settings.name(),
          Wording.count(trueAges, "true age"));
    }
    return data;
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
      AgeStructuredFit fit, Set<Integer> assumedRecruits, Optional<ParameterPrecision> precision) {
    AssembledStock data = fit.data();
    Optional<ConfidenceLimits> limits = precision.map(ParameterPrecision::limits);
    AgeFitResults results = new AgeFitResults(fit);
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
        PlotPanel.of(
            "",
            Axis.AGE,
            Axis.fromZero("Numbers", Unit.THOUSANDS),
            Mark.BARS.over("", ages, age -> population.numbers().at(year, age))),
        PlotPanel.of(
            "",
            Axis.AGE,
            Axis.fromZero("F (per year)", Unit.NONE),
            Mark.LINE.over("", ages, age -> population.f().at(year, age))));
  }

  private void summary(Result.Builder result) {
    TableRows rows = SUMMARY.rows();
    years.stream()
        .forEach(
            year ->
                rows.add(
                    year,
                    population.recruits(year),
                    ssb(year),
                    biomass(year),
                    fit.fbar(year),
                    data.totalCatch(year)));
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
          step -> step.get(AssembledStock.SETTING).placeOf(StockQuantity.CATCH_NUMBERS, first),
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
      Result.Builder result, Set<Integer> assumed, Optional<ConfidenceLimits> limits) {
    AgeMatrix caught = data.stock().catchNumbers();
    IntToDoubleFunction total =
        data.hasTotalCatch() ? data::totalCatch : year -> AgeMatrices.total(caught, year);
    result.figure(
        CATCH,
        graph(
            "Catch",
            data.hasTotalCatch() ? Unit.T : Unit.THOUSANDS,
            Mark.BARS.over("", years, total)));
    List<PlotLayer> recruits = new ArrayList<>();
    recruits.add(
        Mark.BARS.over(
            assumed.isEmpty() ? "" : "Estimated",
            years,
            year -> assumed.contains(year) ? Double.NaN : population.recruits(year)));
    if (!assumed.isEmpty()) {
      recruits.add(
          Mark.OPEN_BARS.over(
              "Assumed",
              years,
              year -> assumed.contains(year) ? population.recruits(year) : Double.NaN));
    }
    limits.ifPresent(known -> recruits.add(known.layer(SummaryQuantity.RECRUITS, years)));
    result.figure(RECRUITMENT, Axis.YEAR, SummaryQuantity.RECRUITS.axis(data), recruits);
    for (SummaryQuantity one :
        List.of(SummaryQuantity.FBAR, SummaryQuantity.SSB, SummaryQuantity.BIOMASS)) {
      if (fit.standard().contains(one)) {
        result.figure(
            one == SummaryQuantity.FBAR ? FBAR : one == SummaryQuantity.SSB ? SSB : BIOMASS,
            Axis.YEAR,
            one.axis(data),
            Stream.concat(
                    limits.stream().map(known -> known.layer(one, years)),
                    Stream.of(Mark.LINE.over("", years, year -> one.of(fit, year))))
                .toList());
      }
    }
  }

  private static List<PlotPanel> graph(String label, Unit unit, PlotLayer... layers) {
    return List.of(PlotPanel.of("", Axis.YEAR, Axis.fromZero(label, unit), layers));
  }

  private double ssb(int year) {
    return SummaryQuantity.SSB.of(fit, year);
  }

  private double biomass(int year) {
    return SummaryQuantity.BIOMASS.of(fit, year);
  }
}
