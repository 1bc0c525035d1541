package org.otolith.core.stock;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Shortens tables by year and age, by gathering the plus age and all older ages into one. */
record PlusGroup(int plusAge) {
  /** Drops the older ages, so that the group keeps the values of the plus age. */
  AgeMatrix truncate(AgeMatrix values) {
    return withGroupValue(values, year -> values.at(year, plusAge));
  }

  /** Gives the group the sum of the numbers at its ages. */
  AgeMatrix sum(AgeMatrix numbers) {
    return withGroupValue(numbers, year -> total(numbers, year));
  }

  /** Gives the group the mean of its weights, weighted by the numbers, or 0 if it has no fish. */
  AgeMatrix mean(AgeMatrix weights, AgeMatrix numbers) {
    return withGroupValue(weights, year -> meanWeight(weights::at, numbers, year));
  }

  /** Gathers a part of the catch. The catch weights stand in for empty cells of its weights. */
  CatchPart gather(CatchPart part, Optional<AgeMatrix> catchWeights) {
    AgeMatrix.Cells filled =
        (year, age) ->
            part.weightOr(
                catchWeights.map(weights -> weights.at(year, age)).orElse(Double.NaN), year, age);
    return new CatchPart(
        part.name(),
        sum(part.numbers()),
        part.weights()
            .map(
                weights ->
                    withGroupValue(weights, year -> meanWeight(filled, part.numbers(), year))));
  }

  private double meanWeight(AgeMatrix.Cells weights, AgeMatrix numbers, int year) {
    double biomass = 0;
    for (int age = plusAge; age <= numbers.ages().last(); age++) {
      double caught = numbers.at(year, age);
      // A weight may be missing where nothing was caught.
      biomass += caught == 0 ? 0 : caught * weights.at(year, age);
    }
    double total = total(numbers, year);
    return total == 0 ? 0 : biomass / total;
  }

  private double total(AgeMatrix numbers, int year) {
    double total = 0;
    for (int age = plusAge; age <= numbers.ages().last(); age++) {
      total += numbers.at(year, age);
    }
    return total;
  }

  private AgeMatrix withGroupValue(AgeMatrix values, IntToDoubleFunction groupValueInYear) {
    return AgeMatrix.of(
        values.years(),
        new Span(values.ages().first(), plusAge),
        (year, age) ->
            age == plusAge ? groupValueInYear.applyAsDouble(year) : values.at(year, age));
  }
}
