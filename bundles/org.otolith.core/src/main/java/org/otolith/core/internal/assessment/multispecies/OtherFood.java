package org.otolith.core.internal.assessment.multispecies;

/** What a predator eats besides the modelled prey. Biomass is in tonnes, with a preference of 1. */
public sealed interface OtherFood {
  /**
   * Returns the share of the predator's diet that is modelled prey.
   *
   * @param prey the mean biomass of those prey, each times its preference
   * @param modelled the mean biomass of all modelled stocks
   */
  double shareFrom(double prey, double modelled);

  /** A fixed share of the diet (Pope 1979). */
  record Share(double other) implements OtherFood {
    @Override
    public double shareFrom(double prey, double modelled) {
      return 1 - other;
    }
  }

  /** A fixed biomass (Helgason and Gislason 1979). */
  record Biomass(double other) implements OtherFood {
    @Override
    public double shareFrom(double prey, double modelled) {
      return prey / (prey + other);
    }
  }

  /** Other food is what the modelled stocks leave of a fixed total biomass (Sparre 1980). */
  record Ecosystem(double total) implements OtherFood {
    @Override
    public double shareFrom(double prey, double modelled) {
      return prey / (prey + Math.max(0, total - modelled));
    }
  }

  /** A fixed biomass, found within the model so that it is this share of the diet in one year. */
  record Estimated(double other, int year) implements OtherFood {
    @Override
    public double shareFrom(double prey, double modelled) {
      return 1 - other;
    }
  }
}
