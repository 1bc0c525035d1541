package org.otolith.core.xsa;

import java.util.Arrays;

/** The weighted estimates of each cohort's log survivors, kept apart by their source. */
final class WeightedSurvivorEstimates {
  private final Source[] sources;

  /** The sums of one fleet or shrinkage, by cohort. */
  static final class Source {
    private final double[] weights;
    private final double[] products;
    private final int[] counts;

    private Source(int cohorts) {
      weights = new double[cohorts];
      products = new double[cohorts];
      counts = new int[cohorts];
    }

    void add(int cohort, double logSurvivors, double weight) {
      weights[cohort] += weight;
      products[cohort] += weight * logSurvivors;
      counts[cohort]++;
    }
  }

  WeightedSurvivorEstimates(int cohorts, int count) {
    sources = new Source[count];
    Arrays.setAll(sources, position -> new Source(cohorts));
  }

  Source source(int source) {
    return sources[source];
  }

  void clear() {
    for (Source source : sources) {
      Arrays.fill(source.weights, 0);
      Arrays.fill(source.products, 0);
      Arrays.fill(source.counts, 0);
    }
  }

  /** Returns the weighted geometric mean of all sources, or 0 if none has any weight. */
  double survivors(int cohort) {
    double product = 0;
    for (Source source : sources) {
      product += source.products[cohort];
    }
    double weight = weight(cohort);
    return weight == 0 ? 0 : Math.exp(product / weight);
  }

  double survivors(int cohort, int source) {
    return Math.exp(sources[source].products[cohort] / sources[source].weights[cohort]);
  }

  /** Returns the source's share of the cohort's weight. */
  double share(int cohort, int source) {
    double sourceWeight = sources[source].weights[cohort];
    return sourceWeight == 0 ? 0 : sourceWeight / weight(cohort);
  }

  int count(int cohort, int source) {
    return sources[source].counts[cohort];
  }

  private double weight(int cohort) {
    double sum = 0;
    for (Source source : sources) {
      sum += source.weights[cohort];
    }
    return sum;
  }
}
