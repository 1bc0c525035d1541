package org.otolith.methods.internal.shared.atage;

import java.util.Optional;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/** Finds where a step asks for what its fit does not have. */
final class FitCoverageCheck {
  private FitCoverageCheck() {}

  static void report(
      AgeStructuredFit given,
      Settings step,
      Span average,
      ScheduleAges ages,
      Optional<Span> fbar,
      Problems problems) {
    Stock stock = given.data().stock();
    if (!given.years().contains(average)) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AVERAGE),
          "the fit has years %s; choose average within those",
          given.years());
    }
    if (ages.span().first() != stock.ages().first()
        || ages.span().last() < stock.ages().last()
        || (stock.hasPlusGroup() && ages.span().last() > stock.ages().last())) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AGES),
          "the fit has ages %s%s",
          stock.ages(),
          stock.hasPlusGroup()
              ? ", ending in a plus group; remove ages"
              : ", and ages can only add older ones; start at " + stock.ages().first());
    }
    if (fbar.isEmpty()) {
      problems.error(
          "missing-quantity",
          step.place(),
          "every F here is an Fbar, and the stock has no fbar ages; add fbar = ... to the stock");
    }
  }
}
