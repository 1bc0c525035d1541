package org.otolith.core.internal.advice.mse;

import org.apache.commons.math3.stat.descriptive.moment.SecondMoment;
import org.otolith.core.internal.advice.forecast.ChosenF;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.stock.AssessmentException;

/** One strategy in one replicate. It keeps running totals, and nothing by year. */
final class StrategyRun {
  private final SimulationDesign design;
  private final SimulatedManager manager;
  private SimulatedStockState stock;

  /** The latest F that the rule set, without any fixed F of the seasons. */
  private double ruledF;

  /**
   * This and the next three fields describe the latest year. The estimate is the manager's estimate
   * of the SSB.
   */
  double ssb;

  double caught;
  double f;
  double estimate;

  /** This and the following totals cover the years after the burn-in. */
  final SecondMoment catches = new SecondMoment();

  double catchSum;
  double changeSum;
  double ssbSum;
  double fSum;
  double least = Double.POSITIVE_INFINITY;
  double most;
  int yearsCapped;
  int yearsClosed;
  boolean breached;

  /** Whether a target of the interim was out of reach, in the burn-in or after it. */
  boolean missedInterim;

  /**
   * The years from the start until collapse and, below, until recovery. Each is infinite until that
   * happens.
   */
  double toCollapse = Double.POSITIVE_INFINITY;

  double toRecover = Double.POSITIVE_INFINITY;

  StrategyRun(
      SimulationDesign design,
      HarvestStrategy strategy,
      ObservationModel observationModel,
      AnnualRandomDraws draws) {
    this.design = design;
    manager = new SimulatedManager(strategy, observationModel);
    stock = strategy.start().apply(draws);
  }

  SimulatedManager manager() {
    return manager;
  }

  boolean survives() {
    return toCollapse == Double.POSITIVE_INFINITY;
  }

  void advance(int year, AnnualRandomDraws draws, Runnable poll) {
    double before = caught;
    boolean capped = false;
    judge(year);
    if (survives()) {
      ChosenF choice = manager.decide(year, stock, draws, poll);
      SimulatedStockState.Fished fished = stock.fish(choice.f(), draws);
      if (!Double.isFinite(fished.caught() + fished.ssb()) || fished.ssb() > 1e100) {
        throw new AssessmentException(
            "no-estimate",
            "the stock grows without bound by year " + year + "; check its recruitment and growth");
      }
      // A fixed season may take more than the target, and a harvest rate cannot take more than the
      // whole stock.
      capped =
          choice.verdict() == ProjectedYear.Verdict.CAPPED
              || (choice.verdict() == ProjectedYear.Verdict.CLOSED && fished.caught() > 0)
              || fished.f() < choice.f() * (1 - 1e-9);
      missedInterim |= capped && manager.isInInterim();
      estimate = manager.assesses() ? manager.estimate().ssb(choice.f()) : fished.ssb();
      manager.learn(stock, choice.f(), fished, draws);
      stock = fished.next();
      ruledF = choice.f();
      ssb = fished.ssb();
      caught = fished.caught();
      f = fished.f();
    } else {
      ssb = 0;
      caught = 0;
      f = 0;
      estimate = 0;
    }
    if (design.counts(year)) {
      changeSum += catches.getN() == 0 ? 0 : Math.abs(caught - before);
      count(capped);
    }
  }

  /** Looks for collapse and recovery at the start of a year, if the last F were to go on. */
  void judge(int year) {
    if (survives()) {
      double size = stock.ssb(ruledF);
      if (size <= design.collapse()) {
        toCollapse = year - design.years().first();
      } else if (size >= design.target() * (1 - 1e-9)) {
        toRecover = Math.min(toRecover, year - design.years().first());
      }
    }
  }

  private void count(boolean capped) {
    catches.increment(caught);
    catchSum += caught;
    ssbSum += ssb;
    fSum += f;
    least = Math.min(least, ssb);
    most = Math.max(most, ssb);
    yearsCapped += capped ? 1 : 0;
    yearsClosed += survives() && caught == 0 ? 1 : 0;
    breached |= SimulationDesign.isBelow(ssb, design.limit());
  }

  double meanCatch() {
    return catchSum / catches.getN();
  }

  double catchVariance() {
    return catches.getResult() / (catches.getN() - 1);
  }
}
