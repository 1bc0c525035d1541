package org.otolith.core.internal.assessment.separable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.IndexCalibration;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * The parameters of a separable model, and the population that they give when it is run forward.
 */
final class ForwardSeparableModel {
  private static final int RECENT = 5;

  final List<ModelParameter> parameters = new ArrayList<>();
  final Set<Integer> assumedRecruits = new TreeSet<>();
  final List<Caution> cautions = new ArrayList<>();
  final List<Span> blocks = new ArrayList<>();
  private final Stock stock;
  private final int plateau;
  private final OptionalDouble terminalF;

  // These maps give the position of each unknown among the parameters. One that is absent has no
  // catch, and is 0.
  private final Map<Integer, Integer> levels = new HashMap<>();
  private final Map<YearAge, Integer> selections = new HashMap<>();
  private final Map<YearAge, Integer> entrants = new HashMap<>();

  ForwardSeparableModel(
      AssessmentData data, List<Integer> blockStarts, int plateau, OptionalDouble terminalF) {
    stock = data.stock();
    this.plateau = plateau;
    this.terminalF = terminalF;
    Span years = stock.years();
    int first = years.first();
    for (int next : blockStarts.stream().filter(year -> year <= years.last()).toList()) {
      blocks.add(new Span(first, next - 1));
      first = next;
    }
    blocks.add(new Span(first, years.last()));
    years.stream()
        .filter(
            year ->
                isCaught(new Span(year, year), stock.ages())
                    && (year < years.last() || terminalF.isEmpty()))
        .forEach(year -> levels.put(year, add("F in " + year, 1e-6, 20)));
    for (Span block : blocks) {
      IntStream.range(stock.ages().first(), plateau)
          .filter(age -> isCaught(block, new Span(age, age)))
          .forEach(
              age ->
                  selections.put(
                      new YearAge(block.first(), age),
                      add(
                          "the selection at age " + age + (blocks.size() > 1 ? " in " + block : ""),
                          1e-9,
                          1e3)));
    }
    addEntrants(IndexCalibration.yearClassesSeen(data));
  }

  private void addEntrants(Set<Integer> seen) {
    Span years = stock.years();
    double largest =
        years.stream()
            .mapToDouble(year -> AgeMatrices.total(stock.catchNumbers(), year))
            .max()
            .orElseThrow();
    int youngest = stock.ages().first();
    List<YearAge> cells =
        Stream.concat(
                stock.ages().stream().skip(1).mapToObj(age -> new YearAge(years.first(), age)),
                IntStream.rangeClosed(years.first(), years.last() + 1)
                    .mapToObj(year -> new YearAge(year, youngest)))
            .toList();
    for (YearAge cell : cells) {
      int last = stock.trueAges().contains(cell.age()) ? stock.trueAges().last() : cell.age();
      if (seen.contains(cell.yearClass())
          || (!stock.trueAges().contains(cell.age()) && isOnlySourceOfPlusCatch())
          || IntStream.rangeClosed(cell.age(), last)
              .anyMatch(
                  age ->
                      years.contains(cell.yearClass() + age)
                          && stock.catchNumbers().at(cell.yearClass() + age, age) > 0)) {
        entrants.put(
            cell, add("the numbers at " + stock.describe(cell), 1e-12 * largest, 1e6 * largest));
      } else if (cell.year() <= years.last()) {
        boolean assumed = cell.age() == youngest && !earlierRecruits(cell.year()).isEmpty();
        if (assumed) {
          assumedRecruits.add(cell.year());
        }
        cautions.add(
            Caution.at(
                "survivors-assumed",
                cell,
                "no catch or index tells of the cohort of %s, so %s",
                stock.describe(cell),
                assumed
                    ? "it is the geometric mean of the recruits before it; add an index for"
                        + " that age"
                    : "it has no fish and adds nothing to biomass"));
      }
    }
  }

  /**
   * Returns whether the plus group has a catch before any cohort that was ever caught has reached
   * it.
   */
  private boolean isOnlySourceOfPlusCatch() {
    int plus = stock.ages().last();
    OptionalInt caught =
        stock.years().stream().filter(year -> stock.catchNumbers().at(year, plus) > 0).findFirst();
    return caught.isPresent()
        && stock.cohorts().stream()
            .flatMap(List::stream)
            .noneMatch(
                cell ->
                    cell.yearClass() + plus <= caught.getAsInt()
                        && stock.catchNumbers().at(cell.year(), cell.age()) > 0);
  }

  private List<Integer> earlierRecruits(int year) {
    return IntStream.range(year - RECENT, year)
        .mapToObj(earlier -> new YearAge(earlier, stock.ages().first()))
        .filter(entrants::containsKey)
        .map(entrants::get)
        .toList();
  }

  private int add(String name, double least, double most) {
    parameters.add(ModelParameter.logOf(name, least, most));
    return parameters.size() - 1;
  }

  private boolean isCaught(Span years, Span ages) {
    return years.stream()
        .anyMatch(year -> ages.stream().anyMatch(age -> stock.catchNumbers().at(year, age) > 0));
  }

  Dual selection(Span block, int age, List<Dual> logValues) {
    return age >= plateau
        ? Dual.of(1)
        : exp(selections.get(new YearAge(block.first(), age)), logValues);
  }

  private static Dual exp(@Nullable Integer place, List<Dual> logValues) {
    return place == null ? Dual.ZERO : logValues.get(place).exp();
  }

  DifferentiablePopulation run(List<Dual> logValues) {
    DifferentiablePopulation trial = new DifferentiablePopulation(stock);
    Span ages = stock.ages();
    for (Span block : blocks) {
      List<Dual> selection =
          ages.stream().mapToObj(age -> selection(block, age, logValues)).toList();
      for (int year = block.first(); year <= block.last(); year++) {
        Dual level =
            year == stock.years().last() && terminalF.isPresent()
                ? Dual.of(terminalF.getAsDouble())
                : exp(levels.get(year), logValues);
        for (int age = ages.first(); age <= ages.last(); age++) {
          Dual fish =
              age == ages.first() || year == stock.years().first()
                  ? entering(new YearAge(year, age), logValues)
                  : trial.arriving(year, age);
          trial.set(year, age, fish, level.times(selection.get(age - ages.first())));
        }
      }
    }
    trial.close(entering(new YearAge(stock.years().last() + 1, ages.first()), logValues));
    return trial;
  }

  private Dual entering(YearAge cell, List<Dual> logValues) {
    return cell.age() == stock.ages().first() && assumedRecruits.contains(cell.year())
        ? Dual.mean(earlierRecruits(cell.year()).stream().map(logValues::get).toList()).exp()
        : exp(entrants.get(cell), logValues);
  }

  /** Returns a first guess, from a cohort analysis that has this F at the plateau. */
  double[] start(double f) {
    AgeMatrix numbers = roughNumbers(f);
    AgeMatrix.Cells share =
        (year, age) -> Math.max(stock.catchNumbers().at(year, age) / numbers.at(year, age), 1e-6);
    double[] start = new double[parameters.size()];
    entrants.forEach(
        (cell, place) ->
            start[place] =
                Math.log(numbers.at(Math.min(cell.year(), stock.years().last()), cell.age())));
    levels.forEach(
        (year, place) ->
            start[place] =
                Math.log(
                    new Span(plateau, stock.ages().last())
                        .stream().mapToDouble(age -> share.at(year, age)).average().orElseThrow()));
    for (Span block : blocks) {
      selections.forEach(
          (cell, place) -> {
            if (cell.year() == block.first()) {
              start[place] =
                  Math.log(
                      block.stream().mapToDouble(year -> share.at(year, cell.age())).sum()
                          / block.stream().mapToDouble(year -> share.at(year, plateau)).sum());
            }
          });
    }
    return start;
  }

  private AgeMatrix roughNumbers(double f) {
    Span years = stock.years();
    Span ages = stock.ages();
    AgeMatrix natural = stock.require(StockQuantity.NATURAL_MORTALITY);
    double[] usual =
        ages.stream()
            .mapToDouble(
                age ->
                    years.stream()
                        .mapToDouble(year -> stock.catchNumbers().at(year, age))
                        .average()
                        .orElseThrow())
            .toArray();
    double least = 1e-6 * StatUtils.max(usual);
    double[][] numbers = new double[years.size()][ages.size()];
    for (int y = years.size() - 1; y >= 0; y--) {
      for (int a = ages.size() - 1; a >= 0; a--) {
        double m = natural.at(years.first() + y, ages.first() + a);
        double caught = stock.catchNumbers().at(years.first() + y, ages.first() + a);
        if (y < years.size() - 1 && ages.first() + a < stock.trueAges().last()) {
          numbers[y][a] = numbers[y + 1][a + 1] * Math.exp(m) + caught * Math.exp(m / 2);
        } else {
          // Young fish are far more numerous than their catch shows, so they follow the next age.
          double shown =
              Math.max(Math.max(caught, 0.1 * usual[a]), least)
                  / BaranovEquation.exploitation(f, m);
          numbers[y][a] =
              ages.first() + a < stock.trueAges().last()
                  ? Math.max(shown, numbers[y][a + 1] * Math.exp(m))
                  : shown;
        }
      }
    }
    return AgeMatrix.of(
        years, ages, (year, age) -> numbers[year - years.first()][age - ages.first()]);
  }
}
