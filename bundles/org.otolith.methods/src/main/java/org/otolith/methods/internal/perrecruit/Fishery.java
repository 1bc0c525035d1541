package org.otolith.methods.internal.perrecruit;

import java.util.List;
import org.otolith.core.internal.perrecruit.PerRecruit;
import org.otolith.engine.internal.figure.Axis;

/**
 * A model with all ages open to fishing, and where capture starts.
 *
 * @param captures the ages, or for Baranov's model the lengths, at which it could start
 */
record Fishery(PerRecruit open, double firstCapture, Axis captureAxis, List<Double> captures) {
  PerRecruit model() {
    return open.capturedFrom(firstCapture);
  }
}
