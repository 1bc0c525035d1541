package org.otolith.core.vpa;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.CatchEquation;

/** How a VPA starts each cohort and steps along it. */
public final class VpaSettings {
  private final CatchEquation equation;
  private final List<CohortStart> starts;
  private final @Nullable OldestAgeRule oldestAgeRule;
  private final double plusGroupRatio;

  private VpaSettings(
      CatchEquation equation,
      List<CohortStart> starts,
      @Nullable OldestAgeRule oldestAgeRule,
      double plusGroupRatio) {
    this.equation = equation;
    this.starts = List.copyOf(starts);
    this.oldestAgeRule = oldestAgeRule;
    this.plusGroupRatio = plusGroupRatio;
  }

  /** Returns settings with these starts, of which each cohort may have at most one. */
  public static VpaSettings of(CatchEquation equation, List<CohortStart> starts) {
    return new VpaSettings(equation, starts, null, 1);
  }

  /**
   * Returns these settings with a rule that starts the cohorts that reach the oldest true age and
   * have no start of their own.
   */
  public VpaSettings withOldestAgeRule(OldestAgeRule rule) {
    return new VpaSettings(equation, starts, rule, plusGroupRatio);
  }

  /**
   * Returns these settings with the plus group's F at this multiple of the oldest true age's. The
   * default is 1.
   */
  public VpaSettings withPlusGroupRatio(double ratio) {
    if (!(ratio > 0)) {
      throw new IllegalArgumentException("the plus group ratio must be above 0");
    }
    return new VpaSettings(equation, starts, oldestAgeRule, ratio);
  }

  CatchEquation equation() {
    return equation;
  }

  List<CohortStart> starts() {
    return starts;
  }

  Optional<OldestAgeRule> oldestAgeRule() {
    return Optional.ofNullable(oldestAgeRule);
  }

  double plusGroupRatio() {
    return plusGroupRatio;
  }
}
