package org.otolith.core.internal.assessment.surplusproduction;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;

/**
 * dB/dt = r B (1 - (B / K)^(n - 1)) / (n - 1), with its derivatives by the parameters of a fit. It
 * is written so that nothing is lost as n nears 1, which is Fox's curve.
 */
public record PellaTomlinsonGrowth(Dual r, Dual k, Dual n) {
  private static final GaussIntegrator YEAR = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** Below this argument a quotient loses digits, so its series is used instead. */
  private static final double SMALL = 1e-4;

  /** One year's catch, and the biomass that it leaves. */
  public record Year(Dual caught, Dual next) {}

  /** Returns (exp(z) - 1) / z. */
  private static Dual expRatio(Dual of) {
    double z = of.value();
    if (Math.abs(z) < SMALL) {
      return of.chain(1 + z / 2 + z * z / 6 + z * z * z / 24, 0.5 + z / 3 + z * z / 8);
    }
    double ratio = BaranovEquation.expm1(z) / z;
    return of.chain(ratio, ratio + (1 - ratio) / z);
  }

  /** Returns ln(1 + z) / z. */
  private static Dual logRatio(Dual of) {
    double z = of.value();
    if (Math.abs(z) < SMALL) {
      return of.chain(1 - z / 2 + z * z / 3 - z * z * z / 4, -0.5 + 2 * z / 3 - 0.75 * z * z);
    }
    double ratio = Math.log1p(z) / z;
    return of.chain(ratio, (1 / (1 + z) - ratio) / z);
  }

  public Dual fMsy() {
    return r.over(n);
  }

  public Dual bMsy() {
    return k.over(logRatio(n.plus(-1)).exp());
  }

  public Dual msy() {
    return fMsy().times(bMsy());
  }

  /** Returns the growth of the same stock in this share of its area. */
  PellaTomlinsonGrowth over(double area) {
    return area == 1 ? this : new PellaTomlinsonGrowth(r, k.times(area), n);
  }

  Dual surplus(Dual biomass) {
    Dual log = biomass.over(k).log();
    return r.times(biomass).times(log).times(expRatio(log.times(n.plus(-1)))).times(-1);
  }

  /**
   * Returns v = ((K / B)^(n - 1) - 1) / (n - 1), in which the model is linear: dv/dt = F - (r - (n
   * - 1) F) v.
   */
  Dual deficit(Dual biomass) {
    Dual log = k.over(biomass).log();
    return log.times(expRatio(log.times(n.plus(-1))));
  }

  Dual biomassAt(Dual deficit) {
    return k.over(deficit.times(logRatio(deficit.times(n.plus(-1)))).exp());
  }

  /**
   * Fishes one year at a steady F. The biomass is exact, and the catch is F times the mean biomass
   * by Gaussian quadrature.
   */
  Year fished(Dual biomass, Dual f) {
    Dual start = deficit(biomass);
    Dual decay = f.times(n.plus(-1)).minus(r);
    DoubleFunction<Dual> after =
        time ->
            biomassAt(
                start
                    .times(decay.times(time).exp())
                    .plus(f.times(time).times(expRatio(decay.times(time)))));
    Dual mean = Dual.ZERO;
    for (int i = 0; i < YEAR.getNumberOfPoints(); i++) {
      mean = mean.plus(after.apply(YEAR.getPoint(i)).times(YEAR.getWeight(i)));
    }
    return new Year(mean.times(f), after.apply(1));
  }

  public SurplusProductionCurve curve() {
    return new SurplusProductionCurve(r.value(), k.value(), n.value());
  }
}
