package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;

/**
 * A stock without ages, whose biomass on 1 January stands for its SSB.
 *
 * @param statusQuo the F that a multiplier multiplies
 * @param mostF the cap on F, where it is solved for
 */
public record BiomassForecastScenario(
    SurplusProductionCurve curve,
    BiomassDynamics dynamics,
    double biomass,
    double statusQuo,
    double mostF)
    implements ProjectableStock {
  private record Year(BiomassForecastScenario stock, double biomass, double lastCatch)
      implements FishableYear {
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

    /**
     * Returns the cap on F. A yearly harvest rate is also capped where it takes the whole stock.
     */
    @Override
    public double cap() {
      return stock.dynamics == BiomassDynamics.YEARLY && biomass > 0
          ? Math.min(stock.mostF, nextSsb(0) / biomass)
          : stock.mostF;
    }

    @Override
    public double statusQuo() {
      return stock.statusQuo;
    }
  }

  @Override
  public List<ProjectedYear> project(List<FishingTarget> targets) {
    List<ProjectedYear> outcomes = new ArrayList<>();
    Year year = new Year(this, biomass, Double.NaN);
    for (FishingTarget target : targets) {
      ChosenF choice = ChosenF.of(target, year);
      SurplusProductionCurve.Year fished = curve.fished(year.biomass, choice.f(), dynamics);
      outcomes.add(
          new ProjectedYear(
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
        new ProjectedYear(
            Double.NaN,
            year.biomass,
            year.biomass,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            ProjectedYear.Verdict.MET));
    return outcomes;
  }
}
