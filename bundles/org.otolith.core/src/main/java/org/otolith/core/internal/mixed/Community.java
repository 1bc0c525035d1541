package org.otolith.core.internal.mixed;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.surplus.SurplusCurve;
import org.otolith.core.stock.AssessmentException;

/**
 * Pope's two Schaefer stocks: (1 / B_i) dB_i/dt = r_i (1 - (B_i + c_i B_j) / K_i) - F_i.
 *
 * @param interaction c, which is above 0 for a stock that the other harms
 */
public record Community(SurplusCurve first, SurplusCurve second, Both interaction) {
  /** A difference of this share of its terms is rounding. */
  private static final double ROUNDING = 1e-12;

  /** Refuses other curves, and stocks whose mixed equilibrium is not stable. */
  public Community {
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

  public SurplusCurve stock(int stock) {
    return stock == 0 ? first : second;
  }

  /** The sheet's A: what a tonne of stock j takes from the growth rate of stock i. */
  private double a(int i, int j) {
    return stock(i).r() / stock(i).k() * (i == j ? 1 : interaction.get(i));
  }

  /** The relative rate of growth without fishing. */
  double growth(int i, Both biomass) {
    return stock(i).r() - a(i, 0) * biomass.first() - a(i, 1) * biomass.second();
  }

  private Both r() {
    return Both.of(i -> stock(i).r());
  }

  /** A^-1 x. */
  private Both solve(Both x) {
    double determinant = a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0);
    return Both.of(i -> (a(1 - i, 1 - i) * x.get(i) - a(i, 1 - i) * x.get(1 - i)) / determinant);
  }

  /** The F at which a stock is lost, under this F on the other (Pope's eqs. 12 to 15). */
  public double limit(int i, double otherF) {
    return stock(i).r() - a(i, 1 - i) * stock(1 - i).equilibrium(otherF);
  }

  /** An F that a stock cannot bear, whatever that on the other. */
  public double ceiling(int i) {
    return Math.max(stock(i).r(), limit(i, 0));
  }

  private boolean persists(int i, Both f) {
    return limit(i, f.get(1 - i)) - f.get(i) > ROUNDING * stock(i).r();
  }

  /** A stock that is lost leaves the other to its own curve. */
  public Steady at(Both f) {
    if (persists(0, f) && persists(1, f)) {
      Both mixed = solve(r().plus(f.times(-1)));
      return new Steady(f, Both.of(i -> Math.max(0, mixed.get(i))));
    }
    return new Steady(f, Both.of(i -> persists(i, f) ? stock(i).equilibrium(f.get(i)) : 0));
  }

  /**
   * The greatest yield with F in a fixed ratio. The yield is made of parabolas, so it is at the top
   * of one or where two meet.
   */
  public Steady best(Both direction) {
    Both unfished = solve(r());
    Both loss = solve(direction);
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
  public Steady best(Sector sector) {
    Stream<Steady> within =
        Stream.concat(summit().stream(), Stream.of(alone(0), alone(1)))
            .filter(f -> sector.directed(f).isPresent())
            .map(this::at);
    return highest(Stream.concat(within, Stream.of(best(sector.edge(0)), best(sector.edge(1)))));
  }

  /** F = b - A B at B = (A + A')^-1 b; empty unless that is a maximum with both stocks. */
  private Optional<Both> summit() {
    double cross = a(0, 1) + a(1, 0);
    double determinant = 4 * a(0, 0) * a(1, 1) - cross * cross;
    Both biomass =
        Both.of(i -> (2 * a(1 - i, 1 - i) * r().get(i) - cross * r().get(1 - i)) / determinant);
    return determinant > 0 && biomass.first() > 0 && biomass.second() > 0
        ? Optional.of(Both.of(i -> growth(i, biomass)))
        : Optional.empty();
  }

  /** One stock at its own FMSY, and the least F that keeps the other out. */
  private Both alone(int i) {
    return Both.from(i, stock(i).fMsy(), Math.max(0, limit(1 - i, stock(i).fMsy())));
  }

  /** Of equal yields, the first. */
  private static Steady highest(Stream<Steady> candidates) {
    return candidates
        .reduce((best, next) -> next.total() > best.total() * (1 + ROUNDING) ? next : best)
        .orElseThrow();
  }
}
