package org.otolith.api.fit;

import java.util.List;
import org.otolith.api.method.Progress;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.stock.AssessmentException;

/** The capability of a fit that can be made again without one of its indices. */
public interface MultiIndexFit extends Fit {
  /** The kind that a setting asks for if it needs this capability. */
  ProductKind<MultiIndexFit> KIND =
      new ProductKind<>(
          "a fit that can be repeated without one of its indices", MultiIndexFit.class);

  /** Returns the names of the indices that the fit used. */
  List<String> indexNames();

  /**
   * Fits again without the index of this name.
   *
   * @throws AssessmentException if the other data admit no result
   */
  Fit without(String index, Progress progress);
}
