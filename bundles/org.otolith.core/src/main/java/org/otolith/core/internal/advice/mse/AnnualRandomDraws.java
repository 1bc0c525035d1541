package org.otolith.core.internal.advice.mse;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.advice.forecast.ForecastDraws;
import org.otolith.core.internal.random.RandomStreams;

/** The random draws of one year of one replicate. Every strategy is run with the same draws. */
public final class AnnualRandomDraws {
  /** Has every draw at its median, which is what a manager assumes when planning. */
  static final AnnualRandomDraws MEDIAN = new AnnualRandomDraws(0, new double[0], 0, new double[0]);

  private final double deviate;
  private final double chance;
  private final double[] variables;
  private final double misjudgement;
  private final double[] sampling;

  private AnnualRandomDraws(
      double deviate, double[] variables, double misjudgement, double[] sampling) {
    this.deviate = deviate;
    this.variables = variables;
    this.misjudgement = misjudgement;
    this.sampling = sampling;
    chance = ForecastDraws.of(deviate);
  }

  /**
   * The settings from which the draws are generated.
   *
   * @param autocorrelation the autocorrelation of production or recruitment
   * @param persistence the autocorrelation of assessment errors
   * @param samples how many observations a year has
   */
  public record Source(
      int seed, double autocorrelation, int variables, double persistence, int samples) {
    /**
     * Returns the yearly draws of one replicate. The stock's processes have their own random
     * stream, so they do not depend on how it is assessed.
     */
    Supplier<AnnualRandomDraws> of(int replicate) {
      RandomGenerator nature = RandomStreams.ahead(seed, replicate);
      RandomGenerator observer = RandomStreams.of(seed, replicate);
      DoubleSupplier deviates = autoregression(nature, autocorrelation);
      DoubleSupplier errors = autoregression(observer, persistence);
      return () ->
          new AnnualRandomDraws(
              deviates.getAsDouble(),
              normals(nature, variables),
              errors.getAsDouble(),
              normals(observer, samples));
    }

    private static DoubleSupplier autoregression(RandomGenerator random, double kept) {
      double[] last = {Double.NaN};
      return () -> {
        double fresh = random.nextGaussian();
        last[0] =
            Double.isNaN(last[0]) ? fresh : kept * last[0] + Math.sqrt(1 - kept * kept) * fresh;
        return last[0];
      };
    }

    private static double[] normals(RandomGenerator random, int count) {
      double[] deviates = new double[count];
      Arrays.setAll(deviates, position -> random.nextGaussian());
      return deviates;
    }
  }

  /** Returns the standard normal deviate of production or recruitment. */
  double deviate() {
    return deviate;
  }

  double chance() {
    return chance;
  }

  double variable(int place) {
    return variables.length == 0 ? 0 : variables[place];
  }

  double misjudgement() {
    return misjudgement;
  }

  double sample(int place) {
    return sampling[place];
  }
}
