package org.otolith.core.internal.advice.surveyprojection;

import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;

/**
 * The weights and proportions that turn numbers into biomass, by year of survey and age. A weight
 * may be missing where the proportions are 0.
 */
public record SurveyBiology(AgeMatrix weight, AgeMatrix selection, Optional<AgeMatrix> maturity) {
  /** Returns what one fish adds to the fishable biomass. */
  public double fishable(int year, int age) {
    return weighed(selection, year, age);
  }

  /** Returns what one fish adds to the spawning biomass, or NaN without maturity. */
  public double spawning(int year, int age) {
    return maturity.map(mature -> weighed(mature, year, age)).orElse(Double.NaN);
  }

  private double weighed(AgeMatrix proportion, int year, int age) {
    return proportion.at(year, age) == 0 ? 0 : proportion.at(year, age) * weight.at(year, age);
  }
}
