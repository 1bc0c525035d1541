package org.otolith.core.internal.advice.mixedfishery;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.stock.AssessmentException;

/**
 * Pope's two Schaefer stocks: (1 / B_i) dB_i/dt = r_i (1 - (B_i + c_i B_j) / K_i) - F_i.
 *
 * @param interaction c, which is above 0 for a stock that the other harms
 */
public record TwoStockSchaeferModel(
    SurplusProductionCurve first, SurplusProductionCurve second, StockPair interaction) {
  /** A difference of this share of its terms is rounding. */
  private static final double ROUNDING = 1e-12;

  /** Refuses other curves, and stocks whose mixed equilibrium is not stable. */
  public TwoStockSchaeferModel {
    if (first.n() != 2 || second.n() != 2) {
      throw new IllegalArgumentException("both curves must be Schaefer's");
    }
    if (!(interaction.first() * interaction.second() < 1 - 1e-9)) {
      throw new AssessmentException(
          "no-estimate",
          "the two interactions multiply to 1 or more, so the stocks have no stable equilibrium"
              + " together; make them weaker");
    }
  }

  public SurplusProductionCurve stock(int stock) {
    return stock == 0 ? first : second;
  }

  /** The sheet's A: what a tonne of stock j takes from the growth rate of stock i. */
  private double a(int i, int j) {
    return stock(i).r() / stock(i).k() * (i == j ? 1 : interaction.get(i));
  }

  /** The relative rate of growth without fishing. */
  double growth(int i, StockPair biomass) {
    return stock(i).r() - a(i, 0) * biomass.first() - a(i, 1) * biomass.second();
  }

  private StockPair r() {
    return StockPair.of(i -> stock(i).r());
  }

  /** A^-1 x. */
  private StockPair solve(StockPair x) {
    double determinant = a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0);
    return StockPair.of(
        i -> (a(1 - i, 1 - i) * x.get(i) - a(i, 1 - i) * x.get(1 - i)) / determinant);
  }

  /** The F at which a stock is lost, under this F on the other (Pope's eqs. 12 to 15). */
  public double limit(int i, double otherF) {
    return stock(i).r() - a(i, 1 - i) * stock(1 - i).equilibrium(otherF);
  }

  /** An F that a stock cannot bear, whatever that on the other. */
  public double ceiling(int i) {
    return Math.max(stock(i).r(), limit(i, 0));
  }

  private boolean persists(int i, StockPair f) {
    return limit(i, f.get(1 - i)) - f.get(i) > ROUNDING * stock(i).r();
  }

  /** A stock that is lost leaves the other to its own curve. */
  public TwoStockEquilibrium at(StockPair f) {
    if (persists(0, f) && persists(1, f)) {
      StockPair mixed = solve(r().plus(f.times(-1)));
      return new TwoStockEquilibrium(f, StockPair.of(i -> Math.max(0, mixed.get(i))));
    }
    return new TwoStockEquilibrium(
        f, StockPair.of(i -> persists(i, f) ? stock(i).equilibrium(f.get(i)) : 0));
  }

  /**
   * The greatest yield with F in a fixed ratio. The yield is made of parabolas, so it is at the top
   * of one or where two meet.
   */
  public TwoStockEquilibrium best(StockPair direction) {
    StockPair unfished = solve(r());
    StockPair loss = solve(direction);
    return highest(
        DoubleStream.of(
                direction.times(unfished).sum() / (2 * direction.times(loss).sum()),
                first.fMsy() / direction.first(),
                second.fMsy() / direction.second(),
                unfished.first() / loss.first(),
                unfished.second() / loss.second(),
                0)
            .filter(scale -> scale >= 0 && Double.isFinite(scale))
            .mapToObj(scale -> at(direction.times(scale))));
  }

  /**
   * The greatest yield in a sector: at the top of the dome, on an edge, or from one stock alone.
   */
  public TwoStockEquilibrium best(AttainableFRegion sector) {
    Stream<TwoStockEquilibrium> within =
        Stream.concat(summit().stream(), Stream.of(alone(0), alone(1)))
            .filter(f -> sector.directed(f).isPresent())
            .map(this::at);
    return highest(Stream.concat(within, Stream.of(best(sector.edge(0)), best(sector.edge(1)))));
  }

  /** F = b - A B at B = (A + A')^-1 b; empty unless that is a maximum with both stocks. */
  private Optional<StockPair> summit() {
    double cross = a(0, 1) + a(1, 0);
    double determinant = 4 * a(0, 0) * a(1, 1) - cross * cross;
    StockPair biomass =
        StockPair.of(
            i -> (2 * a(1 - i, 1 - i) * r().get(i) - cross * r().get(1 - i)) / determinant);
    return determinant > 0 && biomass.first() > 0 && biomass.second() > 0
        ? Optional.of(StockPair.of(i -> growth(i, biomass)))
        : Optional.empty();
  }

  /** One stock at its own FMSY, and the least F that keeps the other out. */
  private StockPair alone(int i) {
    return StockPair.from(i, stock(i).fMsy(), Math.max(0, limit(1 - i, stock(i).fMsy())));
  }

  /** Of equal yields, the first. */
  private static TwoStockEquilibrium highest(Stream<TwoStockEquilibrium> candidates) {
    return candidates
        .reduce((best, next) -> next.total() > best.total() * (1 + ROUNDING) ? next : best)
        .orElseThrow();
  }
}
