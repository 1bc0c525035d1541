package org.otolith.core.internal.advice.mse;

import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;

/**
 * The catch, survival and spawning of one fish of each age at one F, for a stock without formulas.
 * Under a constant F it is computed only once.
 */
final class CatchAndSurvivalPerFish {
  final double f;

  /** The share of each age that survives to spawn and is mature, without its weight. */
  final double[] spawning;

  final double[] caughtWeight;
  final double[] survival;

  CatchAndSurvivalPerFish(AgeOperatingModel model, double f) {
    this.f = f;
    int count = model.ages.length;
    spawning = new double[count];
    caughtWeight = new double[count];
    survival = new double[count];
    for (int i = 0; i < count; i++) {
      AgeClass age = model.ages[i];
      double before = age.fBeforeSpawning() * age.selection() * model.total(f);
      spawning[i] = before == 0 ? model.spawning[i] : model.spawning[i] * Math.exp(-before);
      survival[i] = 1;
      for (int s = 0; s < model.seasons.size(); s++) {
        AgeOperatingModel.Part season = model.seasons.get(s);
        double fAtAge = (f * season.share() + season.fixedF()) * age.selection();
        double z = fAtAge + age.m() * season.length();
        double dead = -BaranovEquation.expm1(-z);
        caughtWeight[i] += fAtAge == 0 ? 0 : survival[i] * dead * fAtAge / z * age.catchWeight();
        survival[i] *= 1 - dead;
      }
    }
  }
}
