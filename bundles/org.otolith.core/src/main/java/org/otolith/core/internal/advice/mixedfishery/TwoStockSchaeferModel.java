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
  /** A relative difference smaller than this is rounding error. */
  private static final double ROUNDING = 1e-12;

  /** Refuses curves other than Schaefer's, and stocks whose mixed equilibrium is not stable. */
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

  /**
   * Returns an entry of the interaction matrix A: what a tonne of stock j takes from the growth
   * rate of stock i.
   */
  private double a(int i, int j) {
    return stock(i).r() / stock(i).k() * (i == j ? 1 : interaction.get(i));
  }

  /** Returns the relative rate of growth of stock i without fishing. */
  double growth(int i, StockPair biomass) {
    return stock(i).r() - a(i, 0) * biomass.first() - a(i, 1) * biomass.second();
  }

  private StockPair r() {
    return StockPair.of(i -> stock(i).r());
  }

  /** Returns A^-1 x. */
  private StockPair solve(StockPair x) {
    double determinant = a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0);
    return StockPair.of(
        i -> (a(1 - i, 1 - i) * x.get(i) - a(i, 1 - i) * x.get(1 - i)) / determinant);
  }

  /** Returns the F at which a stock is lost, under this F on the other (Pope's eqs. 12 to 15). */
  public double limit(int i, double otherF) {
    return stock(i).r() - a(i, 1 - i) * stock(1 - i).equilibrium(otherF);
  }

  /** Returns an F that stock i cannot bear, whatever the F on the other stock. */
  public double ceiling(int i) {
    return Math.max(stock(i).r(), limit(i, 0));
  }

  private boolean persists(int i, StockPair f) {
    return limit(i, f.get(1 - i)) - f.get(i) > ROUNDING * stock(i).r();
  }

  /** Returns the equilibrium at this F. If one stock is lost, the other follows its own curve. */
  public TwoStockEquilibrium at(StockPair f) {
    if (persists(0, f) && persists(1, f)) {
      StockPair mixed = solve(r().plus(f.times(-1)));
      return new TwoStockEquilibrium(f, StockPair.of(i -> Math.max(0, mixed.get(i))));
    }
    return new TwoStockEquilibrium(
        f, StockPair.of(i -> persists(i, f) ? stock(i).equilibrium(f.get(i)) : 0));
  }

  /**
   * Returns the equilibrium of the greatest yield with F in a fixed ratio. The yield curve is made
   * of parabolas, so the maximum is at the top of one or where two meet.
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
   * Returns the equilibrium of the greatest yield in a region. It lies at the top of the yield
   * surface, on an edge of the region, or where one stock is alone.
   */
  public TwoStockEquilibrium best(AttainableFRegion sector) {
    Stream<TwoStockEquilibrium> within =
        Stream.concat(summit().stream(), Stream.of(alone(0), alone(1)))
            .filter(f -> sector.directed(f).isPresent())
            .map(this::at);
    return highest(Stream.concat(within, Stream.of(best(sector.edge(0)), best(sector.edge(1)))));
  }

  /**
   * Returns the F at the top of the yield surface: F = b - A B at B = (A + A')^-1 b. It is empty
   * unless that is a maximum with both stocks present.
   */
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

  /**
   * Returns the pair that fishes one stock at its own FMSY, and the other at the least F that keeps
   * it out.
   */
  private StockPair alone(int i) {
    return StockPair.from(i, stock(i).fMsy(), Math.max(0, limit(1 - i, stock(i).fMsy())));
  }

  /** Returns the candidate of the greatest yield, or the first of those that tie. */
  private static TwoStockEquilibrium highest(Stream<TwoStockEquilibrium> candidates) {
    return candidates
        .reduce((best, next) -> next.total() > best.total() * (1 + ROUNDING) ? next : best)
        .orElseThrow();
  }
}
