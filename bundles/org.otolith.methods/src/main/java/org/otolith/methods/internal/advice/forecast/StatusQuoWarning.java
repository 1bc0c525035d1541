package org.otolith.methods.internal.advice.forecast;

import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.methods.internal.shared.atage.BiologySettings;

/** Warns where a forecast takes a status quo F that the last year of its fit belies. */
final class StatusQuoWarning {
  private static final double FACTOR = 1.5;

  /** Two values of F this close give much the same forecast, whatever their ratio. */
  private static final double LEAST_DIFFERENCE = 0.02;

  private StatusQuoWarning() {}

  static void check(Settings step, ForecastBasis basis, CatchOptions options, Problems problems) {
    boolean used =
        options.all().stream()
            .flatMap(option -> option.targets().stream())
            .anyMatch(StatusQuoWarning::usesStatusQuo);
    if (!used || basis.fit().isEmpty()) {
      return;
    }
    int last = basis.fit().get().years().last();
    double lastF = basis.pastF(last);
    double statusQuo = basis.statusQuo();
    if (Math.max(lastF, statusQuo) > FACTOR * Math.min(lastF, statusQuo)
        && Math.abs(lastF - statusQuo) > LEAST_DIFFERENCE) {
      problems.warn(
          "status-quo-unlike-last-year",
          step.place(
              step.isWritten(ForecastBasis.STATUS_QUO)
                  ? ForecastBasis.STATUS_QUO
                  : BiologySettings.AVERAGE),
          "the status quo F is %s, but F was %s in %s; if that year shows how the stock is now"
              + " fished, set status_quo = %s, or give the interim its own f or catch",
          NumberText.rounded(statusQuo, 2),
          NumberText.rounded(lastF, 2),
          last,
          NumberText.rounded(lastF, 2));
    }
  }

  private static boolean usesStatusQuo(FishingTarget target) {
    return target instanceof FishingTarget.Limited limited
        ? usesStatusQuo(limited.target())
        : target instanceof FishingTarget.Multiplier multiplier && multiplier.factor() > 0;
  }
}
