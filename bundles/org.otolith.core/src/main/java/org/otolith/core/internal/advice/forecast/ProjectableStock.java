package org.otolith.core.internal.advice.forecast;

import java.util.List;

/** A stock that can be projected. */
public interface ProjectableStock {
  /**
   * Returns an outcome for each target, and a last one, without F or catch, for the stock that
   * remains.
   */
  List<ProjectedYear> project(List<FishingTarget> targets);
}
