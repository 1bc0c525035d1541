package org.otolith.core.internal.strategy;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.core.internal.calibration.Adapt;
import org.otolith.core.internal.calibration.Constraints;
import org.otolith.core.internal.calibration.Survivors;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.separable.CatchAtAge;
import org.otolith.core.internal.separable.CatchErrors;

/** Carries what a fit assumes by year into a year that it has not seen, at its last value. */
final class Onward {
  private Onward() {}

  static Estimator into(int year, Estimator estimator) {
    if (estimator instanceof CatchAtAge fit
        && fit.catchErrors() instanceof CatchErrors.Multinomial errors) {
      return new CatchAtAge(
          fit.blockStarts(),
          fit.plateau(),
          fit.terminalF(),
          new CatchErrors.Multinomial(errors.totalSe(), into(year, errors.aged())),
          fit.indexSe(),
          fit.leastSe());
    }
    if (estimator instanceof Adapt fit) {
      return new Adapt(
          into(year, fit.constraints()), fit.ages(), fit.leastSe(), fit.correctsBias());
    }
    return estimator instanceof Survivors fit
        ? new Survivors(into(year, fit.constraints()), fit.years(), fit.seasons())
        : estimator;
  }

  private static Constraints into(int year, Constraints given) {
    return new Constraints(
        given.equation(),
        given.oldestRule(),
        into(year, given.oldestF()),
        given.plusGroupRatio(),
        given.selection());
  }

  private static Map<Integer, Double> into(int year, Map<Integer, Double> byYear) {
    Map<Integer, Double> longer = new TreeMap<>(byYear);
    Optional.ofNullable(byYear.get(year - 1)).ifPresent(last -> longer.put(year, last));
    return longer;
  }
}
