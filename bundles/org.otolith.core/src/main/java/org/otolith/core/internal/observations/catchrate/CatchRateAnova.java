package org.otolith.core.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.internal.statistics.TailProbabilities;

/**
 * The analysis of variance of the multiplicative model. Each factor's squares are what it adds to
 * all the others.
 */
public final class CatchRateAnova {
  /** One line of the analysis. A number that cannot be had is NaN. */
  public record Source(
      String name,
      int freedom,
      double squares,
      double meanSquare,
      double f,
      double p,
      double percent) {}

  private CatchRateAnova() {}

  /** Returns the lines for the whole model, for each factor and for the residual. */
  public static List<Source> of(MultiplicativeCatchRateModel model, LogbookRecords book) {
    // An exact fit leaves only rounding to test against.
    boolean testable = model.squares() > 1e-20 * book.size();
    List<Source> sources = new ArrayList<>();
    double explained = Math.max(0, model.totalSquares() - model.squares());
    sources.add(source("model", model.rank() - 1, explained, testable, model));
    for (int k = 0; k < book.factors().size(); k++) {
      MultiplicativeCatchRateModel.Contribution part = model.contribution(k);
      sources.add(
          source(book.factors().get(k).name(), part.freedom(), part.squares(), testable, model));
    }
    sources.add(
        source("residual", model.freedom(), testable ? model.squares() : 0, testable, model));
    return sources;
  }

  private static Source source(
      String name,
      int freedom,
      double squares,
      boolean testable,
      MultiplicativeCatchRateModel model) {
    double mean = freedom > 0 ? squares / freedom : Double.NaN;
    double f = testable && !name.equals("residual") ? mean / model.variance() : Double.NaN;
    double percent = model.totalSquares() > 0 ? 100 * squares / model.totalSquares() : Double.NaN;
    return new Source(
        name,
        freedom,
        squares,
        mean,
        f,
        TailProbabilities.ofF(f, freedom, model.freedom()),
        percent);
  }
}
