package org.otolith.core.internal.strategy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.core.internal.forecast.Choice;
import org.otolith.core.internal.forecast.Target;

/** Sets the F of each year of one run, from what is known of the stock. */
final class Manager {
  private final Strategy strategy;
  private final Knowledge knowledge;

  /**
   * The estimates of this year and those within the lag, the oldest first, and the catches between
   * them.
   */
  private final List<StockState> estimates = new ArrayList<>(1);

  private final List<Double> catches = new ArrayList<>(0);

  private Optional<Assessor> assessor;
  private double lastCatch;
  private int years;
  private int fits;
  private int failures;

  Manager(Strategy strategy, Knowledge knowledge) {
    this.strategy = strategy;
    this.knowledge = strategy.control() instanceof Strategy.Steady ? Knowledge.PERFECT : knowledge;
    assessor = this.knowledge.assessor();
    lastCatch = strategy.previousCatch();
  }

  int fits() {
    return fits;
  }

  int failures() {
    return failures;
  }

  /** This year's estimate, even if the lag keeps it from use until later. */
  StockState estimate() {
    return estimates.get(estimates.size() - 1);
  }

  Choice decide(int year, StockState stock, Luck luck, Runnable poll) {
    if (!knowledge.isPerfect()) {
      estimates.add(assess(stock, luck, poll));
    }
    if (estimates.size() > knowledge.lag() + 1) {
      estimates.remove(0);
      catches.remove(0);
    }
    Prospects real = new Prospects(stock, luck, lastCatch);
    if (isInInterim()) {
      return Choice.of(strategy.interim().get(years), real);
    }
    if (strategy.control() instanceof Strategy.Steady steady) {
      return Choice.of(limited(steady.target()), real);
    }
    StockState thought = knowledge.isPerfect() ? stock : estimates.get(0);
    if (strategy.control() instanceof Strategy.Share share) {
      return Choice.of(limited(new Target.Catch(share.ofBiomass() * thought.biomass())), real);
    }
    for (double caught : catches) {
      thought = new Prospects(thought, Luck.MEDIAN, Double.NaN).after(caught);
    }
    Prospects planned = new Prospects(thought, Luck.MEDIAN, lastCatch);
    Choice advice =
        Choice.of(limited(((Strategy.Advised) strategy.control()).target().apply(year)), planned);
    if (knowledge.isPerfect() || advice.f() == 0) {
      return advice;
    }
    return Choice.of(new Target.Catch(planned.caught(advice.f())), real);
  }

  private Target limited(Target target) {
    return strategy.limits().isEmpty() || Double.isNaN(lastCatch)
        ? target
        : new Target.Limited(target, strategy.limits().get(), OptionalDouble.empty());
  }

  private StockState assess(StockState stock, Luck luck, Runnable poll) {
    StockState seen =
        knowledge.error() == 0
            ? stock
            : stock.times(Math.exp(knowledge.error() * luck.misjudgement()));
    if (assessor.isEmpty()) {
      return seen;
    }
    fits++;
    Optional<StockState> fitted = assessor.get().estimate(stock, poll);
    if (fitted.isPresent()) {
      return fitted.get();
    }
    failures++;
    return years == 0 ? stock : new Prospects(estimate(), Luck.MEDIAN, Double.NaN).after(lastCatch);
  }

  void learn(StockState stock, double f, StockState.Fished fished, Luck luck) {
    lastCatch = fished.caught();
    if (!knowledge.isPerfect()) {
      catches.add(lastCatch);
    }
    years++;
    if (assessor.isPresent()) {
      assessor = Optional.of(assessor.get().after(stock, f, fished, luck));
    }
  }

  boolean isInInterim() {
    return years < strategy.interim().size();
  }

  boolean assesses() {
    return !knowledge.isPerfect();
  }
}
