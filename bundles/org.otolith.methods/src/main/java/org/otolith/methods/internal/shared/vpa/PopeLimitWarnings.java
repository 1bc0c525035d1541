package org.otolith.methods.internal.shared.vpa;

import java.util.Set;
import java.util.function.Function;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.problem.Place;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.PopeLimit;

/** Tells where mortality is too high for Pope's approximation of the catch equation. */
public final class PopeLimitWarnings {
  private PopeLimitWarnings() {}

  /** Adds a warning at the setting that chose the approximation. Exempt cells are not checked. */
  public static void warn(
      Population population, Set<YearAge> exempt, Setting<?> equation, Result.Builder result) {
    Function<Settings, Place> place = step -> step.place(equation);
    PopeLimit.check(population, exempt)
        .ifPresent(limit -> result.warn(limit.code(), place, "%s", CoreProblemLocator.of(limit)));
  }

  /** Adds a remark instead, for a method that was published with the approximation. */
  public static void remark(Population population, Result.Builder result) {
    PopeLimit.check(population, Set.of()).ifPresent(limit -> result.remark(limit.message() + "."));
  }
}
