package org.otolith.methods.internal.schedule;

import java.util.Optional;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.fit.AgeStructuredFit;

/** Finds where a step asks for what its fit does not have. */
final class FitCheck {
  private FitCheck() {}

  static void report(
      AgeStructuredFit given,
      Settings step,
      Span average,
      Ages ages,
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
