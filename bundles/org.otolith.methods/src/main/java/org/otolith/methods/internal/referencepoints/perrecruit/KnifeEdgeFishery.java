package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.List;
import org.otolith.api.figure.Axis;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;

/**
 * A model with all ages open to fishing, and where capture starts.
 *
 * @param captures the ages, or for Baranov's model the lengths, at which it could start
 */
record KnifeEdgeFishery(
    PerRecruitOutcome open, double firstCapture, Axis captureAxis, List<Double> captures) {
  PerRecruitOutcome model() {
    return open.capturedFrom(firstCapture);
  }
}
