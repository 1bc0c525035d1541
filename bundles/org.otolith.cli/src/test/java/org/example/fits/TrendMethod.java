package org.example.fits;

import java.util.Optional;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.ResamplableFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.Span;

/** Fits that are only a biomass by year, with no capability or with that of resampling alone. */
public class TrendMethod extends Method {
  /** A fit whose biomass is its year. */
  private interface Trend extends Fit {
    @Override
    default Span years() {
      return new Span(2001, 2010);
    }

    @Override
    default Optional<String> lacks(SummaryQuantity quantity) {
      return quantity == SummaryQuantity.BIOMASS ? Optional.empty() : Optional.of("it is a trend");
    }

    @Override
    default double at(SummaryQuantity quantity, int year) {
      return quantity == SummaryQuantity.BIOMASS ? year : Double.NaN;
    }

    @Override
    default double caught(int year) {
      return Double.NaN;
    }
  }

  private record BareTrend() implements Trend {}

  private record ResampledTrend() implements Trend, ResamplableFit {
    @Override
    public Resampler resampler(boolean wholeYears) {
      return (random, progress) -> this;
    }
  }

  /** Gives the trend that can be resampled. */
  public static final class Resampled extends TrendMethod {
    public Resampled() {
      super("resampled_trend", new ResampledTrend());
    }
  }

  private final Fit fit;

  public TrendMethod() {
    this("trend", new BareTrend());
  }

  private TrendMethod(String name, Fit fit) {
    super(name, "Gives a trend.", Fit.kind(fit.getClass()));
    this.fit = fit;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return progress -> Result.builder().product(fit).build();
  }
}
