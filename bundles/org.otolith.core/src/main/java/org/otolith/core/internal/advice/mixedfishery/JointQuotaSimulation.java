package org.otolith.core.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * Simulates one quota for two stocks together, under which the fleet divides its effort anew at
 * each step of the year.
 *
 * @param effort each year's effort, if the fishery stays open throughout
 * @param caught the catch that closes the fishery in each year; infinite under an effort quota
 */
public record JointQuotaSimulation(
    Span years, IntToDoubleFunction effort, IntToDoubleFunction caught, int steps) {
  private static final int MOST_EVALUATIONS = 100_000;

  /**
   * This cap keeps an overlong trial step from overflowing, so that the integrator can reject it.
   */
  private static final double LARGEST_LOG = 100;

  /**
   * One year under the quota.
   *
   * @param biomass the biomass at the start of the year
   * @param open the share of the year that was fished
   */
  public record Year(
      int year, StockPair biomass, StockPair effort, StockPair caught, double open) {}

  /**
   * The equations of the two fished stocks. The state holds ln(B / K) of each stock, which keeps
   * biomass above 0, and then each catch over K.
   */
  private record Fishing(TwoStockSchaeferModel stocks, StockPair f)
      implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 4;
    }

    @Override
    public void computeDerivatives(double time, double[] state, double[] change) {
      StockPair biomass = biomass(stocks, state);
      for (int i = 0; i < 2; i++) {
        change[i] = stocks.growth(i, biomass) - f.get(i);
        change[2 + i] = f.get(i) * biomass.get(i) / stocks.stock(i).k();
      }
    }
  }

  private static StockPair biomass(TwoStockSchaeferModel stocks, double[] state) {
    return StockPair.of(i -> stocks.stock(i).k() * Math.exp(Math.min(LARGEST_LOG, state[i])));
  }

  /** Simulates all years from these starting biomasses, which must be above 0. */
  public List<Year> run(TargetSwitchingFleet fleet, StockPair start, Runnable poll) {
    TwoStockSchaeferModel stocks = fleet.stocks();
    StockPair k = StockPair.of(i -> stocks.stock(i).k());
    double[] state = {
      Math.log(start.first() / k.first()), Math.log(start.second() / k.second()), 0, 0
    };
    List<Year> outcomes = new ArrayList<>();
    for (int year = years.first(); year <= years.last(); year++) {
      poll.run();
      StockPair biomass = biomass(stocks, state);
      StockPair spent = StockPair.ZERO;
      StockPair taken = StockPair.ZERO;
      int fished = 0;
      for (int step = 0; step < steps; step++) {
        // The step that passes the quota is fished to its end, as in Pope's runs.
        boolean open = taken.sum() < caught.applyAsDouble(year) && effort.applyAsDouble(year) > 0;
        double share = fleet.share(state[0] - state[1] + Math.log(k.first() / k.second()));
        StockPair rate =
            open ? TargetSwitchingFleet.split(effort.applyAsDouble(year), share) : StockPair.ZERO;
        taken = taken.plus(advance(new Fishing(stocks, fleet.f(rate)), state).times(k));
        spent = spent.plus(rate.times(1.0 / steps));
        fished += open ? 1 : 0;
      }
      outcomes.add(new Year(year, biomass, spent, taken, (double) fished / steps));
    }
    return outcomes;
  }

  /** Moves the state on by one step, and gives its catches over K. */
  private StockPair advance(Fishing fishing, double[] state) {
    DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-12, 1, 1e-12, 1e-11);
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    state[2] = 0;
    state[3] = 0;
    try {
      integrator.integrate(fishing, 0, state, 1.0 / steps, state);
    } catch (MathIllegalStateException | MathIllegalArgumentException e) {
      throw new AssessmentException(
          "no-estimate",
          "the stocks change too fast to follow; check the units of k, biomass and interaction");
    }
    return new StockPair(state[2], state[3]);
  }
}
