package org.otolith.core.internal.assessment.surplusproduction;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.optim.Dual;

/**
 * Surplus production against biomass. n is 2 for Schaefer's curve and 1 for Fox's.
 *
 * @param r n times FMSY, which for Schaefer's curve is the intrinsic rate of increase
 * @param k the unfished biomass
 */
public record SurplusProductionCurve(double r, double k, double n) {
  private static final int MOST_YEARS = 1000;

  /** One year's catch, and the biomass that it leaves. */
  public record Year(double caught, double next) {}

  private PellaTomlinsonGrowth growth() {
    return new PellaTomlinsonGrowth(Dual.of(r), Dual.of(k), Dual.of(n));
  }

  public double fMsy() {
    return r / n;
  }

  public double bMsy() {
    return growth().bMsy().value();
  }

  public double msy() {
    return fMsy() * bMsy();
  }

  /** Returns the surplus production, which is also the catch that holds this biomass steady. */
  public double surplus(double biomass) {
    return biomass > 0 ? growth().surplus(Dual.of(biomass)).value() : 0;
  }

  /** Returns the equilibrium biomass at a steady F, or 0 if the stock cannot bear that F. */
  public double equilibrium(double f) {
    double decay = r - (n - 1) * f;
    return decay > 0 ? growth().biomassAt(Dual.of(f / decay)).value() : 0;
  }

  public Year fished(double biomass, double f, BiomassDynamics dynamics) {
    if (!(biomass > 0)) {
      return new Year(0, 0);
    }
    if (dynamics == BiomassDynamics.YEARLY) {
      double there = Math.max(0, biomass + surplus(biomass));
      double caught = Math.min(there, f * biomass);
      return new Year(caught, there - caught);
    }
    PellaTomlinsonGrowth.Year year = growth().fished(Dual.of(biomass), Dual.of(f));
    return new Year(year.caught().value(), year.next().value());
  }

  /**
   * Returns the years that it takes to reach BMSY at a steady F (Walter's eq. 34). That is 0 if the
   * stock is already there, and empty if it never will be.
   */
  public OptionalDouble recovery(double biomass, double f, BiomassDynamics dynamics) {
    if (biomass >= bMsy() || f >= fMsy() || !(biomass > 0)) {
      return biomass >= bMsy() ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    if (dynamics == BiomassDynamics.YEARLY) {
      long years =
          DoubleStream.iterate(biomass, now -> now < bMsy(), now -> fished(now, f, dynamics).next)
              .limit(MOST_YEARS)
              .count();
      return years < MOST_YEARS ? OptionalDouble.of((double) years) : OptionalDouble.empty();
    }
    double decay = r - (n - 1) * f;
    DoubleUnaryOperator gap = level -> growth().deficit(Dual.of(level)).value() - f / decay;
    return OptionalDouble.of(
        Math.log(gap.applyAsDouble(biomass) / gap.applyAsDouble(bMsy())) / decay);
  }
}
