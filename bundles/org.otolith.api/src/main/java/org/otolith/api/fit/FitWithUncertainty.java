package org.otolith.api.fit;

import java.util.Optional;

/** The capability of a fit that knows the uncertainty of its own estimates. */
public interface FitWithUncertainty extends Fit {
  /** The covariance of a fit's parameters, in the form that the delta method needs. */
  interface Covariance {
    /** Returns the number of parameters. */
    int parameters();

    /** Returns the variance of a quantity that has these derivatives by the parameters. */
    double variance(double[] derivatives);

    /** Returns the fit after a small step in one parameter, which can be projected as it can. */
    Fit moved(int parameter, double step);
  }

  /** Returns the 95% limits, unless this fit has none, as when it did not converge. */
  Optional<ConfidenceLimits> limits();

  /** Returns the covariance of the parameters, unless this fit has none. */
  default Optional<Covariance> covariance() {
    return Optional.empty();
  }
}
