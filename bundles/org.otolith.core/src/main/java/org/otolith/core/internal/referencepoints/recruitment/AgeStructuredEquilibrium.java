package org.otolith.core.internal.referencepoints.recruitment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;

/**
 * The stock that a steady F leads to, in thousands and tonnes (Shepherd 1982).
 *
 * @param crowdedByBiomass whether the curve bends with the mean biomass, and not with SSB
 */
public record AgeStructuredEquilibrium(
    PerRecruitOutcome perRecruit, EquilibriumRecruitment recruitment, boolean crowdedByBiomass) {
  private static final int GRID = 400;

  public double recruits(double f) {
    double spawners = perRecruit.spawners(f);
    if (recruitment instanceof StockRecruitCurve curve
        && curve.shape() == StockRecruitShape.CONSTANT) {
      return curve.a();
    }
    return recruitment.equilibrium(spawners)
        / (crowdedByBiomass ? perRecruit.biomass(f) : spawners);
  }

  public double yieldAt(double f) {
    return recruits(f) * perRecruit.yieldAt(f);
  }

  public double ssb(double f) {
    return recruits(f) * perRecruit.spawners(f);
  }

  public double biomass(double f) {
    return recruits(f) * perRecruit.biomass(f);
  }

  /** Returns the F above which no stock replaces itself. */
  public OptionalDouble crash() {
    return Double.isInfinite(recruitment.steepest())
        ? OptionalDouble.empty()
        : perRecruit.fLeaving(1 / recruitment.steepest());
  }

  /**
   * Returns the highest peak of the yield, or empty if it still rises at the limit of the search.
   */
  public OptionalDouble fMsy() {
    OptionalDouble crash = crash();
    // A segmented curve keeps its full recruitment right up to the crash.
    double top = crash.isPresent() ? crash.getAsDouble() * (1 - 1e-12) : perRecruit.limit();
    double[] grid =
        Arrays.stream(MaximumFinder.grid(0, 1, GRID)).map(share -> top * share * share).toArray();
    double[] yields = Arrays.stream(grid).map(this::yieldAt).toArray();
    return IntStream.range(1, GRID)
        .filter(
            i ->
                yields[i] > yields[i - 1]
                    && (i == GRID - 1 ? crash.isPresent() : yields[i] >= yields[i + 1]))
        .boxed()
        .max(Comparator.comparingDouble(i -> yields[i]))
        .stream()
        .mapToDouble(i -> MaximumFinder.near(this::yieldAt, grid, yields, i))
        .findFirst();
  }

  /** Returns the F that holds the stock at an SSB (Doi), or empty if that cannot be sustained. */
  public OptionalDouble fHolding(double ssb) {
    return perRecruit.fLeaving(ssb / recruitment.expected(ssb));
  }
}
