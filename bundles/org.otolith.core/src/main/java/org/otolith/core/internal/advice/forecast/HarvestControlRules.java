package org.otolith.core.internal.advice.forecast;

/** The harvest control rules of ICES, NAFO and DFO. */
public final class HarvestControlRules {
  /** The three lines of NAFO's leaf. */
  public enum Leaf {
    UPPER,
    MIDRIB,
    LOWER
  }

  private HarvestControlRules() {}

  public static FishingTarget.Rule ices(double fMsy, double trigger, double floor) {
    return new FishingTarget.Rule(ssb -> fMsy * Math.min(1, ssb / trigger), floor);
  }

  /**
   * Returns a rule with no fishing up to the limit, and the full F from the trigger on. DFO's rule
   * is the midrib.
   */
  public static FishingTarget.Rule ramp(double target, double limit, double trigger, Leaf leaf) {
    return new FishingTarget.Rule(
        ssb -> {
          double x = Math.max(0, Math.min(1, (ssb - limit) / (trigger - limit)));
          return target
              * switch (leaf) {
                case UPPER -> 3 * x / (1 + 2 * x);
                case MIDRIB -> x;
                case LOWER -> x / (3 - 2 * x);
              };
        },
        0);
  }
}
