package org.otolith.methods.internal.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.forecast.Target;
import org.otolith.core.internal.replicate.Spread;

/** How one option varies over the replicates. */
record Fan(List<Year> years) {
  /** The spread of a quantity, and its middle half. */
  record Band(Spread spread, double lowerQuartile, double upperQuartile) {
    static Band of(double[] values) {
      Spread spread = Spread.of(values);
      boolean known = !Double.isNaN(spread.median());
      return new Band(
          spread,
          known ? Spread.percentile(values, 25) : Double.NaN,
          known ? Spread.percentile(values, 75) : Double.NaN);
    }
  }

  /**
   * One year.
   *
   * @param missed the share of replicates in which its target is out of reach
   */
  record Year(Band ssb, Band caught, Spread f, Spread recruits, double risk, double missed) {}

  /** Only totals are kept of each replicate, and only until the option is summed up. */
  static Fan of(List<Prospect> scenarios, List<Target> targets, double limit, Runnable poll) {
    Outcome[][] outcomes = new Outcome[targets.size() + 1][scenarios.size()];
    for (int k = 0; k < scenarios.size(); k++) {
      poll.run();
      List<Outcome> projection = scenarios.get(k).project(targets);
      for (int year = 0; year < outcomes.length; year++) {
        outcomes[year][k] = projection.get(year);
      }
    }
    // An SSB that was aimed at the limit is not below it.
    double floor = limit * (1 - 1e-9);
    return new Fan(
        Arrays.stream(outcomes)
            .map(
                all ->
                    new Year(
                        Band.of(values(all, Outcome::ssb)),
                        Band.of(values(all, Outcome::caught)),
                        Spread.of(values(all, Outcome::f)),
                        Spread.of(values(all, Outcome::recruits)),
                        share(all, one -> one.ssb() < floor),
                        share(all, one -> one.verdict().isUnreachable())))
            .toList());
  }

  private static double[] values(Outcome[] all, ToDoubleFunction<Outcome> value) {
    return Arrays.stream(all).mapToDouble(value).toArray();
  }

  private static double share(Outcome[] all, Predicate<Outcome> test) {
    return (double) Arrays.stream(all).filter(test).count() / all.length;
  }
}
