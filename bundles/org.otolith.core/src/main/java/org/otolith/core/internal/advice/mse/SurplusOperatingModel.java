package org.otolith.core.internal.advice.mse;

import java.util.Optional;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;

/**
 * A stock without ages, whose production is random (Doubleday 1976).
 *
 * @param sigma the standard deviation of an addition as a share of K, or of the logarithm of a
 *     factor on production
 */
public record SurplusOperatingModel(
    SurplusProductionCurve curve,
    BiomassDynamics dynamics,
    RecruitmentErrorModel noise,
    double sigma,
    double mostF) {
  /**
   * Doubleday's linear approximation about the equilibrium of a steady F.
   *
   * @param mean the mean biomass that additive noise leaves; NaN if there is none
   */
  public record Linearised(
      double biomass, double caught, double biomassVariance, double catchVariance, double mean) {}

  /** The state of this model's stock, which is its biomass alone. */
  record State(SurplusOperatingModel model, double biomass) implements SimulatedStockState {
    @Override
    public double ssb(double f) {
      return biomass;
    }

    @Override
    public double cap() {
      return model.mostF;
    }

    @Override
    public Fished fish(double f, AnnualRandomDraws draws) {
      SurplusProductionCurve.Year year = model.fished(biomass, f, draws.deviate());
      // A harvest rate cannot take more than there is.
      double taken =
          model.dynamics == BiomassDynamics.YEARLY && year.caught() < f * biomass
              ? year.caught() / biomass
              : f;
      return new Fished(taken, year.caught(), biomass, new State(model, year.next()));
    }

    @Override
    public SimulatedStockState times(double factor) {
      return new State(model, factor * biomass);
    }
  }

  public SimulatedStockState at(double biomass) {
    return new State(this, biomass);
  }

  private SurplusProductionCurve.Year fished(double biomass, double f, double deviate) {
    if (noise == RecruitmentErrorModel.LOGNORMAL || !(biomass > 0)) {
      return new SurplusProductionCurve(curve.r() * Math.exp(sigma * deviate), curve.k(), curve.n())
          .fished(biomass, f, dynamics);
    }
    double added = sigma * curve.k() * deviate;
    if (dynamics == BiomassDynamics.CONTINUOUS) {
      SurplusProductionCurve.Year year = curve.fished(biomass, f, dynamics);
      return new SurplusProductionCurve.Year(year.caught(), Math.max(0, year.next() + added));
    }
    double there = Math.max(0, biomass + curve.surplus(biomass) + added);
    double caught = Math.min(there, f * biomass);
    return new SurplusProductionCurve.Year(caught, there - caught);
  }

  /**
   * Returns the linear approximation. It is empty unless this is a yearly Schaefer stock with a
   * stable equilibrium at that harvest rate.
   */
  public Optional<Linearised> linearised(double f) {
    double k = curve.r() - f;
    if (dynamics != BiomassDynamics.YEARLY || curve.n() != 2 || k <= 0 || k >= 2) {
      return Optional.empty();
    }
    double biomass = curve.equilibrium(f);
    double sd = sigma * (noise == RecruitmentErrorModel.LOGNORMAL ? f * biomass : curve.k());
    double variance = sd * sd / (2 * k - k * k);
    double mean =
        noise == RecruitmentErrorModel.LOGNORMAL
            ? Double.NaN
            : (biomass + Math.sqrt(biomass * biomass - 4 * variance)) / 2;
    return Optional.of(new Linearised(biomass, f * biomass, variance, f * f * variance, mean));
  }
}
