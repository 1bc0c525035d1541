package org.otolith.core.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.internal.surplus.Dynamics;
import org.otolith.core.internal.surplus.SurplusCurve;

/**
 * A stock without ages, whose biomass on 1 January stands for its SSB.
 *
 * @param statusQuo the F that a multiplier multiplies
 * @param mostF the cap on F, where it is solved for
 */
public record BiomassScenario(
    SurplusCurve curve, Dynamics dynamics, double biomass, double statusQuo, double mostF)
    implements Prospect {
  private record Year(BiomassScenario stock, double biomass, double lastCatch) implements Season {
    @Override
    public double caught(double f) {
      return stock.curve.fished(biomass, f, stock.dynamics).caught();
    }

    @Override
    public double ssb(double f) {
      return biomass;
    }

    @Override
    public double nextSsb(double f) {
      return stock.curve.fished(biomass, f, stock.dynamics).next();
    }

    /** A harvest rate can take no more than all. */
    @Override
    public double cap() {
      return stock.dynamics == Dynamics.YEARLY && biomass > 0
          ? Math.min(stock.mostF, nextSsb(0) / biomass)
          : stock.mostF;
    }

    @Override
    public double statusQuo() {
      return stock.statusQuo;
    }
  }

  @Override
  public List<Outcome> project(List<Target> targets) {
    List<Outcome> outcomes = new ArrayList<>();
    Year year = new Year(this, biomass, Double.NaN);
    for (Target target : targets) {
      Choice choice = Choice.of(target, year);
      SurplusCurve.Year fished = curve.fished(year.biomass, choice.f(), dynamics);
      outcomes.add(
          new Outcome(
              Double.NaN,
              year.biomass,
              year.biomass,
              choice.f(),
              fished.caught(),
              fished.next(),
              choice.verdict()));
      year = new Year(this, fished.next(), fished.caught());
    }
    outcomes.add(
        new Outcome(
            Double.NaN,
            year.biomass,
            year.biomass,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Outcome.Verdict.MET));
    return outcomes;
  }
}
