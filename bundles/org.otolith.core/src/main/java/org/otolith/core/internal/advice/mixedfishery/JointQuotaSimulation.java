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
 * One limit for two stocks together, under which the fleet chooses anew at each step of the year.
 *
 * @param effort by year, if the fishery stays open throughout
 * @param caught by year, the catch that closes it; infinite under an effort quota
 */
public record JointQuotaSimulation(
    Span years, IntToDoubleFunction effort, IntToDoubleFunction caught, int steps) {
  private static final int MOST_EVALUATIONS = 100_000;

  /** Keeps a trial step that is too long from overflowing, so that it is refused. */
  private static final double LARGEST_LOG = 100;

  /**
   * One year under the quota.
   *
   * @param biomass at its start
   * @param open the share of it that was fished
   */
  public record Year(
      int year, StockPair biomass, StockPair effort, StockPair caught, double open) {}

  /**
   * The state is ln(B / K) of each stock, which cannot go below nothing, and then each catch over
   * K.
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

  /** From these biomasses, which are above 0. */
  public List<Year> run(TargetSwitchingFleet fleet, StockPair start, Runnable poll) {
    TwoStockSchaeferModel stocks = fleet.stocks();
    StockPair k = StockPair.of(i -> stocks.stock(i).k());
    double[] state = {
      Math.log(start.first() / k.first()), Math.log(start.second() / k.second()), 0, 0
    };
    List<Year> all = new ArrayList<>();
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
      all.add(new Year(year, biomass, spent, taken, (double) fished / steps));
    }
    return all;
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
