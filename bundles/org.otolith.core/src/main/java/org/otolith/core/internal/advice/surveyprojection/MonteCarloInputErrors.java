package org.otolith.core.internal.advice.surveyprojection;

import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;

/**
 * The standard deviations of the Monte Carlo. Each error but the year effect is drawn once for each
 * age, and holds in all years.
 *
 * @param yearSd of a normal multiplier of all ages of one survey
 * @param ageSd of a normal multiplier of one age in all surveys
 * @param weightSd on the log scale
 * @param maturitySd on the logit scale
 * @param selectionSd on the logit scale
 */
public record MonteCarloInputErrors(
    double yearSd, double ageSd, double weightSd, double maturitySd, double selectionSd) {
  /**
   * One replicate's inputs.
   *
   * @param recruitEffect the multiplier of the first age, which future recruits share
   */
  public record Draw(SurveyIndexAtAge survey, double recruitEffect) {}

  public Draw draw(SurveyIndexAtAge survey, RandomGenerator random) {
    Span years = survey.years();
    Span ages = survey.index().ages();
    IntToDoubleFunction ofYear = drawForEach(years, () -> multiplier(yearSd, random));
    IntToDoubleFunction ofAge = drawForEach(ages, () -> multiplier(ageSd, random));
    IntToDoubleFunction ofWeight =
        drawForEach(ages, () -> Math.exp(weightSd * random.nextGaussian()));
    IntToDoubleFunction ofMaturity =
        drawForEach(ages, () -> Math.exp(maturitySd * random.nextGaussian()));
    IntToDoubleFunction ofSelection =
        drawForEach(ages, () -> Math.exp(selectionSd * random.nextGaussian()));
    SurveyBiology biology = survey.biology();
    return new Draw(
        new SurveyIndexAtAge(
            AgeMatrix.of(
                years,
                ages,
                (year, age) ->
                    survey.index().at(year, age)
                        * ofYear.applyAsDouble(year)
                        * ofAge.applyAsDouble(age)),
            new SurveyBiology(
                AgeMatrix.of(
                    years,
                    ages,
                    (year, age) -> biology.weight().at(year, age) * ofWeight.applyAsDouble(age)),
                withOdds(biology.selection(), ofSelection),
                biology.maturity().map(mature -> withOdds(mature, ofMaturity))),
            survey.plusGroup(),
            survey.timing()),
        ofAge.applyAsDouble(ages.first()));
  }

  private static IntToDoubleFunction drawForEach(Span span, DoubleSupplier draw) {
    double[] drawn = DoubleStream.generate(draw).limit(span.size()).toArray();
    return key -> drawn[key - span.first()];
  }

  /**
   * Draws a normal multiplier with a mean of 1. An index cannot be negative, so a draw of 0 or less
   * is repeated.
   */
  private static double multiplier(double sd, RandomGenerator random) {
    double drawn;
    do {
      drawn = 1 + sd * random.nextGaussian();
    } while (drawn <= 0);
    return drawn;
  }

  /** Multiplying the odds adds to the logit, and leaves 0 and 1 as they are. */
  private static AgeMatrix withOdds(AgeMatrix proportion, IntToDoubleFunction factor) {
    return AgeMatrix.of(
        proportion.years(),
        proportion.ages(),
        (year, age) -> {
          double part = proportion.at(year, age) * factor.applyAsDouble(age);
          return part / (part + (1 - proportion.at(year, age)));
        });
  }
}
