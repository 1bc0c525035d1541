package org.otolith.core.internal.advice.forecast;

import java.util.List;

/** A stock that can be projected. */
public interface ProjectableStock {
  /** An outcome for each target, and one more for the stock that they leave, with no F or catch. */
  List<ProjectedYear> project(List<FishingTarget> targets);
}
