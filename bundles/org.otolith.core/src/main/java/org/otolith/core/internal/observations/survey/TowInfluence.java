package org.otolith.core.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The shares that one set gives of its stratum's mean, of the stratified mean and of that mean's
 * variance. A share of 0 is NaN.
 */
public record TowInfluence(int set, double ofStratum, double ofMean, double ofVariance) {
  /** A share that falls short of a limit by no more than this rounding error has reached it. */
  private static final double ROUNDING = 1e-12;

  /** Returns the influence of each set of a survey, stratum by stratum. */
  public static List<TowInfluence> of(SurveyDesign design, IntToDoubleFunction catches) {
    double mean =
        design.strata().stream()
            .flatMap(stratum -> stratum.sets().stream())
            .mapToDouble(set -> design.weight(set) * catches.applyAsDouble(set))
            .sum();
    Map<Integer, Double> parts = design.varianceBySet(catches);
    double variance = parts.values().stream().mapToDouble(Double::doubleValue).sum();
    List<TowInfluence> influences = new ArrayList<>();
    for (SurveyDesign.Stratum stratum : design.strata()) {
      double sum = Arrays.stream(stratum.of(catches)).sum();
      for (int set : stratum.sets()) {
        double caught = catches.applyAsDouble(set);
        influences.add(
            new TowInfluence(
                set,
                share(caught, sum),
                share(design.weight(set) * caught, mean),
                share(parts.getOrDefault(set, 0.0), variance)));
      }
    }
    return influences;
  }

  /** Returns a part over its whole, or NaN unless the whole is above 0. */
  static double share(double part, double whole) {
    return whole > 0 ? part / whole : Double.NaN;
  }

  /** Returns whether the set gives at least these shares of its stratum and of the survey. */
  public boolean reaches(double inStratum, double inSurvey) {
    return ofStratum >= inStratum - ROUNDING && ofMean >= inSurvey - ROUNDING;
  }
}
