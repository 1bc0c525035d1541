package org.otolith.core.internal.assessment.tunedvpa;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.OldestAgeRule;
import org.otolith.core.vpa.Vpa;
import org.otolith.core.vpa.VpaFit;
import org.otolith.core.vpa.VpaSettings;

/** The starts of a VPA, before tuning replaces those of the last year. */
public record UntunedVpa(
    CatchEquation equation,
    List<CohortStart> starts,
    Optional<OldestAgeRule> oldestRule,
    double plusGroupRatio) {
  public VpaFit fit(Stock stock) {
    VpaSettings settings = VpaSettings.of(equation, starts).withPlusGroupRatio(plusGroupRatio);
    return Vpa.fit(stock, oldestRule.map(settings::withOldestAgeRule).orElse(settings));
  }

  UntunedVpa changing(UnaryOperator<CohortStart> change) {
    return new UntunedVpa(
        equation, starts.stream().map(change).toList(), oldestRule, plusGroupRatio);
  }

  /** Returns whether a start is an F of the last year, and so open to tuning. */
  static boolean isTerminal(CohortStart start, Stock stock) {
    return !start.isNumbers() && start.cell().year() == stock.years().last();
  }
}
