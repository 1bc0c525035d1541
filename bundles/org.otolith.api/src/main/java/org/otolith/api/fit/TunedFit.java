package org.otolith.api.fit;

import java.util.List;
import org.otolith.api.internal.fit.TunedFits;
import org.otolith.api.method.Progress;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;

/**
 * The capability of an age-structured fit to indices of numbers at age that can be made again from
 * any other data of its stock, and that knows its residuals. Peeling, leaving out an index and
 * resampling all follow from that, and {@code simulate} can keep such a fit in its loop.
 */
public interface TunedFit extends AgeStructuredFit, PeelableFit, MultiIndexFit, ResamplableFit {
  /**
   * One residual of an index.
   *
   * @param value ln(observed / fitted)
   */
  record LogResidual(String fleet, int year, int age, double value) {}

  /** Returns the indices that the fit used. */
  List<Fleet> fleets();

  /** Returns a residual for each observation of those indices that was fitted. */
  List<LogResidual> residuals();

  /** Returns the number of parameters that were estimated from those observations. */
  int parameters();

  /**
   * Fits other data with the same settings. The data may cover fewer years or more.
   *
   * @throws AssessmentException if the data admit no result
   */
  TunedFit refit(Stock stock, List<Fleet> fleets, Progress progress);

  @Override
  default Fit upTo(int lastYear, Progress progress) {
    return TunedFits.refit(this, TunedFits.data(this).upTo(lastYear), progress);
  }

  @Override
  default List<String> indexNames() {
    return fleets().stream().map(Fleet::name).toList();
  }

  @Override
  default Fit without(String index, Progress progress) {
    return TunedFits.refit(this, TunedFits.data(this).without(index), progress);
  }

  @Override
  default Resampler resampler(boolean wholeYears) {
    ResidualResampler residuals = new ResidualResampler(TunedFits.assessment(this), wholeYears);
    return (random, progress) -> TunedFits.refit(this, residuals.draw(random), progress);
  }
}
