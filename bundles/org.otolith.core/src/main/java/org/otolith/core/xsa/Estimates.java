package org.otolith.core.xsa;

import java.util.Arrays;

/** The weighted estimates of each cohort's log survivors, kept apart by their source. */
final class Estimates {
  private final double[][] weights;
  private final double[][] products;
  private final int[][] counts;

  Estimates(int cohorts, int sources) {
    weights = new double[cohorts][sources];
    products = new double[cohorts][sources];
    counts = new int[cohorts][sources];
  }

  void clear() {
    for (int cohort = 0; cohort < weights.length; cohort++) {
      Arrays.fill(weights[cohort], 0);
      Arrays.fill(products[cohort], 0);
      Arrays.fill(counts[cohort], 0);
    }
  }

  void add(int cohort, int source, double logSurvivors, double weight) {
    weights[cohort][source] += weight;
    products[cohort][source] += weight * logSurvivors;
    counts[cohort][source]++;
  }

  /** The weighted geometric mean of all sources; 0 if none has any weight. */
  double survivors(int cohort) {
    double weight = sum(weights[cohort]);
    return weight == 0 ? 0 : Math.exp(sum(products[cohort]) / weight);
  }

  double survivors(int cohort, int source) {
    return Math.exp(products[cohort][source] / weights[cohort][source]);
  }

  /** The source's share of the cohort's weight. */
  double share(int cohort, int source) {
    return weights[cohort][source] == 0 ? 0 : weights[cohort][source] / sum(weights[cohort]);
  }

  int count(int cohort, int source) {
    return counts[cohort][source];
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
