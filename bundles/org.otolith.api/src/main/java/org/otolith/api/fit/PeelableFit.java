package org.otolith.api.fit;

import org.otolith.api.method.Progress;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.stock.AssessmentException;

/** The capability of a fit that can be made again without its last years. */
public interface PeelableFit extends Fit {
  /** The kind that a setting asks for if it needs this capability. */
  ProductKind<PeelableFit> KIND =
      new ProductKind<>("a fit that can be repeated without its last years", PeelableFit.class);

  /**
   * Fits again to the data as they stood when this was the last year of catch.
   *
   * @throws AssessmentException if those data admit no result
   */
  Fit upTo(int lastYear, Progress progress);
}
