package org.otolith.api.fit;

import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.method.Progress;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.stock.AssessmentException;

/** The capability of a fit that can be made again from resampled data, for a bootstrap. */
public interface ResamplableFit extends Fit {
  /** The kind that a setting asks for if it needs this capability. */
  ProductKind<ResamplableFit> KIND =
      new ProductKind<>("a fit that can be repeated on resampled residuals", ResamplableFit.class);

  /** Makes the replicates of one bootstrap. Several threads use it at once. */
  @FunctionalInterface
  interface Resampler {
    /**
     * Draws new data and fits them. A replicate can be projected in the same way as the first fit.
     *
     * @param random the only source of chance, so that a seed gives the same replicate again
     * @throws AssessmentException if the data that were drawn admit no result
     */
    Fit replicate(RandomGenerator random, Progress progress);
  }

  /**
   * Prepares to draw replicates.
   *
   * @param wholeYears whether to draw a year of a fleet at a time, and not single residuals
   * @throws AssessmentException if the fit has too few residuals to draw from
   */
  Resampler resampler(boolean wholeYears);
}
