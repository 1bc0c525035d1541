package org.otolith.core.internal.advice.surveyprojection;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;

/**
 * An index of numbers at age, NaN where it is missing, with the biology of the same years and ages.
 *
 * @param plusGroup the age from which fish are gathered; each still has its own weight
 */
public record SurveyIndexAtAge(
    AgeMatrix index, SurveyBiology biology, OptionalInt plusGroup, SurveyTiming timing) {
  public Span years() {
    return index.years();
  }

  /** Returns the ages up to and including any plus group. */
  public Span ages() {
    return new Span(index.ages().first(), plusGroup.orElse(index.ages().last()));
  }

  /** Returns the ages that can be followed to the next survey. */
  public Span followedAges() {
    return new Span(ages().first(), ages().last() - 1);
  }

  /** Returns whether the mortality of this age is shared with the plus group above it. */
  public boolean gathers(int age) {
    return plusGroup.isPresent() && age == followedAges().last();
  }

  /** Returns the years whose catch lies between two surveys. */
  public Span yearsBetweenSurveys() {
    return new Span(timing.yearAfter(years().first()), timing.yearAfter(years().last() - 1));
  }

  /** Returns the cells, up to any plus group, whose numbers pass a test. */
  public List<YearAge> cellsWhere(DoublePredicate test) {
    return AgeMatrices.cells(years(), ages())
        .filter(cell -> test.test(numbers(cell.year(), cell.age())))
        .toList();
  }

  /** Returns a summary of the numbers that were seen at the first age. */
  public DoubleSummaryStatistics recruits() {
    return years().stream()
        .mapToDouble(year -> numbers(year, ages().first()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private IntStream agesGatheredAt(int age) {
    return IntStream.rangeClosed(age, age == ages().last() ? index.ages().last() : age);
  }

  public double numbers(int year, int age) {
    return agesGatheredAt(age).mapToDouble(gatheredAge -> index.at(year, gatheredAge)).sum();
  }

  /** Returns the fishable biomass at a survey, or NaN if a fishable age is missing. */
  public double fishable(int year) {
    return biomass(index.ages().stream(), year, biology::fishable);
  }

  /** Returns the spawning biomass at a survey, or NaN if maturity or a mature age is missing. */
  public double spawning(int year) {
    return biology.maturity().isEmpty()
        ? Double.NaN
        : biomass(index.ages().stream(), year, biology::spawning);
  }

  private double biomass(IntStream ages, int year, AgeMatrix.Cells perFish) {
    return ages.filter(age -> index.at(year, age) != 0 && perFish.at(year, age) != 0)
        .mapToDouble(age -> index.at(year, age) * perFish.at(year, age))
        .sum();
  }

  /** Returns the mean fishable biomass of the two surveys around a year's catch. */
  public double fishableDuring(int year) {
    int before = timing.surveyBefore(year);
    return (fishable(before) + fishable(before + 1)) / 2;
  }

  /**
   * Returns Z* over a year's catch, for the fish of these ages at the survey before it. It is NaN
   * if either survey has no fish of those cohorts.
   */
  public double apparentZ(int year, Span ages) {
    int before = timing.surveyBefore(year);
    double start =
        IntStream.rangeClosed(ages.first(), gathers(ages.last()) ? ages.last() + 1 : ages.last())
            .mapToDouble(age -> numbers(before, age))
            .sum();
    double z =
        Math.log(start / ages.stream().mapToDouble(age -> numbers(before + 1, age + 1)).sum());
    return Double.isFinite(z) ? z : Double.NaN;
  }

  /**
   * Returns the mean of a quantity per fish at one age, over those of these surveys that have it.
   * Within a plus group, ages are weighted by their numbers.
   */
  double perFish(Span surveys, int age, AgeMatrix.Cells perFish) {
    OptionalDouble gathered =
        age == index.ages().last() || age < ages().last()
            ? OptionalDouble.empty()
            : mean(
                surveys, year -> biomass(agesGatheredAt(age), year, perFish) / numbers(year, age));
    return gathered.orElseGet(
        () -> mean(surveys, year -> perFish.at(year, age)).orElse(Double.NaN));
  }

  private static OptionalDouble mean(Span surveys, IntToDoubleFunction value) {
    return surveys.stream().mapToDouble(value).filter(Double::isFinite).average();
  }
}
