package org.otolith.core.internal.forecast;

import java.util.List;

/** A stock that can be projected. */
public interface Prospect {
  /** An outcome for each target, and one more for the stock that they leave, with no F or catch. */
  List<Outcome> project(List<Target> targets);
}
