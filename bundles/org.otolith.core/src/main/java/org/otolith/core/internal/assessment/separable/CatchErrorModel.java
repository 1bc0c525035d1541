package org.otolith.core.internal.assessment.separable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Stock;

/** The way in which a model's catches are compared with the observed catches. */
public sealed interface CatchErrorModel {
  List<WeightedResiduals> terms(DifferentiablePopulation trial);

  /** Fits the log of each catch above 0, as one series for each age (Doubleday 1976). */
  record AtAge(double se) implements CatchErrorModel {
    @Override
    public List<WeightedResiduals> terms(DifferentiablePopulation trial) {
      Stock stock = trial.stock();
      AgeMatrix catches = stock.catchNumbers();
      return stock.ages().stream()
          .mapToObj(
              age ->
                  new WeightedResiduals(
                      WeightedResiduals.Kind.CATCH,
                      stock.years().stream()
                          .filter(year -> catches.at(year, age) > 0)
                          .mapToObj(
                              year ->
                                  trial
                                      .caught(year, age)
                                      .log()
                                      .plus(-Math.log(catches.at(year, age))))
                          .toList(),
                      se,
                      1))
          .filter(term -> term.freedom() > 0)
          .toList();
    }
  }

  /**
   * Fournier and Archibald (1982): a lognormal total, and multinomial shares at age. The squares of
   * the deviance residuals sum to -2 times their log likelihood, but for a constant.
   *
   * @param aged the effective number of fish aged in each year
   */
  record Multinomial(double totalSe, Map<Integer, Double> aged) implements CatchErrorModel {
    public Multinomial {
      aged = Map.copyOf(aged);
    }

    private double sample(int year) {
      Double fish = aged.get(year);
      if (fish == null) {
        throw new AssessmentException(
            "missing-value",
            "the catch of " + year + " has no sample size; give one for each year");
      }
      return fish;
    }

    @Override
    public List<WeightedResiduals> terms(DifferentiablePopulation trial) {
      Stock stock = trial.stock();
      AgeMatrix catches = stock.catchNumbers();
      List<WeightedResiduals> terms = new ArrayList<>();
      List<Dual> totals = new ArrayList<>();
      for (int year : stock.years().stream().toArray()) {
        double observed = stock.ages().stream().mapToDouble(age -> catches.at(year, age)).sum();
        if (observed > 0) {
          List<Dual> fitted =
              stock.ages().stream().mapToObj(age -> trial.caught(year, age)).toList();
          Dual total = fitted.stream().reduce(Dual.ZERO, Dual::plus);
          double sample = sample(year);
          totals.add(total.log().plus(-Math.log(observed)));
          terms.add(
              new WeightedResiduals(
                  WeightedResiduals.Kind.SHARES,
                  IntStream.range(0, fitted.size())
                      .filter(i -> fitted.get(i).value() != 0)
                      .mapToObj(
                          i ->
                              deviance(
                                  sample * catches.at(year, stock.ages().first() + i) / observed,
                                  fitted.get(i).over(total).times(sample)))
                      .toList(),
                  1,
                  1));
        }
      }
      terms.add(new WeightedResiduals(WeightedResiduals.Kind.FIXED, totals, totalSe, 1));
      return terms;
    }

    /** Returns the deviance residual, which is the signed root of 2 (S ln(S/E) - S + E). */
    private static Dual deviance(double count, Dual expected) {
      if (count == 0) {
        double root = Math.sqrt(2 * expected.value());
        return expected.chain(root, 1 / root);
      }
      double excess = expected.value() / count - 1;
      // This is the root divided by its first-order form. A series is used where the logarithm
      // would lose digits.
      double bend =
          Math.abs(excess) < 1e-4
              ? 1 - excess / 3 + 7 * excess * excess / 36
              : Math.sqrt(2 * (excess - Math.log1p(excess))) / Math.abs(excess);
      return expected.chain(
          Math.sqrt(count) * excess * bend, Math.sqrt(count) / (expected.value() * bend));
    }
  }
}
