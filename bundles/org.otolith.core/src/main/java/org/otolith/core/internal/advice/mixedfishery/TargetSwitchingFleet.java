package org.otolith.core.internal.advice.mixedfishery;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.optim.RootFinder;

/**
 * A fleet that shares its effort between two stocks as (v U_1)^n to (w U_2)^n, where U = q B. With
 * n = 1 and the stocks alike in v and q, it is Horwood's.
 */
public record TargetSwitchingFleet(
    TwoStockSchaeferModel stocks,
    AttainableFRegion sector,
    StockPair q,
    StockPair preference,
    double power) {
  private static final double[] SHARES = MaximumFinder.grid(0, 1, 101);
  private static final int EFFORTS = 200;

  /** A stock below this share of its unfished biomass counts as extinct. */
  private static final double TRACE = 1e-9;

  /** An equilibrium, and how the effort is shared in it. */
  public record Settled(StockPair effort, TwoStockEquilibrium state) {}

  /** Returns the share of the effort that goes to the first stock, given ln(B_1 / B_2). */
  double share(double logRatio) {
    StockPair appeal = preference.times(q);
    return 1 / (1 + Math.exp(-power * (logRatio + Math.log(appeal.first() / appeal.second()))));
  }

  static StockPair split(double effort, double share) {
    return new StockPair(effort * share, effort * (1 - share));
  }

  StockPair f(StockPair effort) {
    return sector.f(q.times(effort));
  }

  private Settled equilibriumAtShare(double effort, double share) {
    StockPair split = split(effort, share);
    return new Settled(split, stocks.at(f(split)));
  }

  /**
   * Returns how far a share of effort exceeds the share that the fleet would choose at the
   * resulting equilibrium.
   */
  private double excess(double effort, double share) {
    StockPair biomass = equilibriumAtShare(effort, share).state().biomass();
    return share - share(biomass.sum() > 0 ? Math.log(biomass.first() / biomass.second()) : 0);
  }

  /**
   * Returns the stable equilibria at this effort, in order of rising yield. Only predation, mutual
   * benefit or a heavy by-catch can give more than one.
   */
  public List<Settled> equilibria(double effort) {
    double[] excess = Arrays.stream(SHARES).map(share -> excess(effort, share)).toArray();
    List<Settled> stable =
        IntStream.range(1, SHARES.length)
            .filter(i -> excess[i - 1] <= 0 && (excess[i] > 0 || i == SHARES.length - 1))
            .mapToDouble(
                i -> RootFinder.between(share -> excess(effort, share), SHARES[i - 1], SHARES[i]))
            .mapToObj(share -> equilibriumAtShare(effort, share))
            .toList();
    List<Settled> living =
        stable.stream()
            .filter(
                equilibrium ->
                    StockPair.of(i -> equilibrium.state().biomass().get(i) / stocks.stock(i).k())
                            .sum()
                        > TRACE)
            .sorted(Comparator.comparingDouble(equilibrium -> equilibrium.state().total()))
            .toList();
    Settled firstFound = stable.get(0);
    return living.isEmpty()
        ? List.of(
            new Settled(
                firstFound.effort(),
                new TwoStockEquilibrium(firstFound.state().f(), StockPair.ZERO)))
        : living;
  }

  /**
   * Returns the equilibrium at this effort or, if there are several, the one with the least yield.
   */
  public Settled at(double effort) {
    return equilibria(effort).get(0);
  }

  public double yieldAt(double effort) {
    return at(effort).state().total();
  }

  private StockPair ceilings() {
    return StockPair.of(i -> stocks.ceiling(i) / q.get(i));
  }

  /** Returns an effort that is high enough to remove both stocks. */
  public double ceiling() {
    return ceilings().sum();
  }

  /**
   * Returns the effort of the greatest yield. Each stock may give a peak on its own scale of
   * effort, so both scales are searched.
   */
  public double bestEffort() {
    double least = Math.min(ceilings().first(), ceilings().second());
    return MaximumFinder.highest(
        this::yieldAt,
        DoubleStream.concat(
                Arrays.stream(MaximumFinder.grid(0, least, EFFORTS)),
                Arrays.stream(MaximumFinder.grid(least, ceiling(), EFFORTS)).skip(1))
            .toArray());
  }
}
