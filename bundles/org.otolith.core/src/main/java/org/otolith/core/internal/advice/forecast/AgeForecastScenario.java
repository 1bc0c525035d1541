package org.otolith.core.internal.advice.forecast;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;

/**
 * The inputs of an age-structured projection, other than its targets. Years count from 0, and run
 * to one after the last that is fished.
 *
 * @param numbers the numbers on 1 January of year 0, with 0 at the first age
 * @param recruitment each year's model of recruits, whose parents spawned as many years before as
 *     the first age
 * @param pastSsb the SSB of the years before year 0, the latest last
 * @param statusQuo the F that a multiplier multiplies
 * @param mostF the cap on the F of the most selected age, where F is solved for
 */
public record AgeForecastScenario(
    List<AgeStructuredYear> years,
    List<Double> numbers,
    List<RecruitmentModel> recruitment,
    List<Double> pastSsb,
    double statusQuo,
    double mostF)
    implements ProjectableStock {
  @Override
  public List<ProjectedYear> project(List<FishingTarget> targets) {
    return new StockProjection(this, targets).outcomes();
  }

  public AgeForecastScenario withNumbers(List<Double> newNumbers) {
    return new AgeForecastScenario(years, newNumbers, recruitment, pastSsb, statusQuo, mostF);
  }

  public AgeForecastScenario withRecruitment(List<RecruitmentModel> newRecruitment) {
    return new AgeForecastScenario(years, numbers, newRecruitment, pastSsb, statusQuo, mostF);
  }

  public AgeForecastScenario withAges(UnaryOperator<AgeClass> change) {
    return new AgeForecastScenario(
        years.stream().map(year -> new AgeStructuredYear(year.schedule().map(change))).toList(),
        numbers,
        recruitment,
        pastSsb,
        statusQuo,
        mostF);
  }

  /**
   * Returns this scenario with each year's recruitment fixed at the quantile of that year's chance.
   */
  public AgeForecastScenario drawn(double[] chances) {
    return withRecruitment(
        IntStream.range(0, recruitment.size())
            .mapToObj(year -> fixed(ssb -> recruitment.get(year).quantile(ssb, chances[year])))
            .toList());
  }

  static RecruitmentModel fixed(DoubleUnaryOperator recruits) {
    return new RecruitmentModel() {
      @Override
      public double expected(double ssb) {
        return recruits.applyAsDouble(ssb);
      }

      @Override
      public double quantile(double ssb, double chance) {
        return expected(ssb);
      }
    };
  }

  int recruitAge() {
    return (int) years.get(0).schedule().firstAge();
  }
}
