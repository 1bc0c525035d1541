package org.example.fits;

import java.util.Optional;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;

/**
 * A fit without ages that Otolith does not know: a yearly Schaefer stock with r = 0.4 and k = 1000
 * t, which an F of 0.2 holds at 500 t. Its one parameter is that biomass, with a variance of 2500.
 */
public final class SteadyBiomassMethod extends Method {
  private record SteadyFit(double size)
      implements BiomassDynamicFit, FitWithUncertainty, FitWithUncertainty.Covariance {
    @Override
    public Span years() {
      return new Span(2001, 2010);
    }

    @Override
    public Curve curve() {
      return new Curve(0.4, 1000, 2);
    }

    @Override
    public boolean isContinuous() {
      return false;
    }

    @Override
    public double biomass(int year) {
      return size;
    }

    @Override
    public double f(int year) {
      return 0.2;
    }

    @Override
    public double caught(int year) {
      return 0.2 * size;
    }

    @Override
    public Optional<ConfidenceLimits> limits() {
      return Optional.empty();
    }

    @Override
    public Optional<Covariance> covariance() {
      return Optional.of(this);
    }

    @Override
    public int parameters() {
      return 1;
    }

    @Override
    public double variance(double[] derivatives) {
      return 2500 * derivatives[0] * derivatives[0];
    }

    @Override
    public Fit moved(int parameter, double step) {
      return new SteadyFit(size + step);
    }
  }

  public SteadyBiomassMethod() {
    super("steady_biomass", "Gives a stock at equilibrium.", Fit.kind(SteadyFit.class));
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return progress -> Result.builder().product(new SteadyFit(500)).build();
  }
}
