package org.otolith.methods.internal.recruitment;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.otolith.core.internal.recruitment.Curve;
import org.otolith.core.internal.recruitment.Kernel;
import org.otolith.core.internal.recruitment.Shape;
import org.otolith.core.internal.recruitment.SpawnerRecruit;
import org.otolith.core.internal.recruitment.Tabulated;
import org.otolith.core.internal.recruitment.YearClass;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;

/**
 * Recruitment against SSB, as other steps take it.
 *
 * @param description such as "a Ricker curve"
 * @param lag the age of its recruits, where that is known
 * @param data what it was fitted to, if anything
 */
public record Relation(
    SpawnerRecruit model, String description, OptionalInt lag, List<YearClass> data)
    implements Product {
  public static final Kind<Relation> KIND = new Kind<>("a stock_recruit step", Relation.class);

  public boolean needsSsb() {
    return !(model instanceof Curve curve && curve.shape() == Shape.CONSTANT);
  }

  /** Whether its recruits vary about what is expected. */
  public boolean isRandom() {
    return model instanceof Curve curve
        ? curve.sigma() > 0
        : !(model instanceof Tabulated table) || table.sigma() > 0;
  }

  /** Fails unless its recruits can be of this age. */
  public void requireAge(double age, Place namedAt) {
    if (lag.isPresent() && lag.getAsInt() != age) {
      throw new ProblemException(
          "not-aligned",
          namedAt,
          "these are recruits of age %s, but the first age here is %s; make the two the same",
          lag.getAsInt(),
          Numbers.rounded(age, 4));
    }
  }

  /** Why it should not be trusted at this SSB. A kernel does not fall to 0 with the stock. */
  public Optional<String> doubtAt(double ssb) {
    double least = data.stream().mapToDouble(YearClass::ssb).min().orElse(0);
    return model instanceof Kernel && ssb < least
        ? Optional.of(
            "an SSB of "
                + Numbers.rounded(ssb, 3)
                + " t is below the "
                + Numbers.rounded(least, 3)
                + " t that the kernel has seen, and its recruitment does not fall with the stock"
                + " there; use a curve")
        : Optional.empty();
  }

  /** Within a sentence. */
  static String name(Shape shape) {
    return shape == Shape.CONSTANT
        ? "constant"
        : (shape == Shape.SEGMENTED ? "segmented" : title(shape)) + " curve";
  }

  static String title(Shape shape) {
    return switch (shape) {
      case RICKER -> "Ricker";
      case BEVERTON_HOLT -> "Beverton-Holt";
      case SHEPHERD -> "Shepherd";
      case SEGMENTED -> "Segmented";
      case CONSTANT -> "Constant";
    };
  }
}
