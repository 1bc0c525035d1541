package org.otolith.core.xsa;

import java.util.Arrays;
import java.util.OptionalDouble;

/** Decides when the iteration has converged. */
final class StoppingRule {
  /** This relative change is far below any figure shown, and well above rounding noise. */
  private static final double FULL_CONVERGENCE = 1e-12;

  private final OptionalDouble tolerance;
  private final int firstFinalIteration;
  private double[] lastF;
  private double[] secondLastF;
  private double change = Double.NaN;

  StoppingRule(XsaSettings settings, XsaPopulation cohorts) {
    tolerance = settings.tolerance;
    boolean powerModel = settings.isRecruitAge(cohorts.stock.ages().first());
    firstFinalIteration = powerModel ? FleetTuning.PROPORTIONAL_ITERATIONS + 1 : 1;
    lastF = new double[cohorts.ages];
    secondLastF = new double[cohorts.ages];
    Arrays.fill(secondLastF, 1);
  }

  boolean isMet(int iteration, double[] lastYearF, double[] survivors, double[] nextSurvivors) {
    change = 0;
    for (int cohort = 0; cohort < survivors.length; cohort++) {
      double larger = Math.max(survivors[cohort], nextSurvivors[cohort]);
      if (larger > 0) {
        change = Math.max(change, Math.abs(nextSurvivors[cohort] - survivors[cohort]) / larger);
      }
    }
    if (tolerance.isEmpty()) {
      return change <= FULL_CONVERGENCE && iteration >= firstFinalIteration;
    }
    double squares = 0;
    for (int column = 0; column < lastYearF.length; column++) {
      squares += Math.pow(lastYearF[column] - secondLastF[column], 2);
    }
    secondLastF = lastF;
    lastF = lastYearF;
    return squares / lastYearF.length <= tolerance.getAsDouble();
  }

  /** Returns the largest relative change in any cohort's survivors in the last iteration. */
  double change() {
    return change;
  }
}
