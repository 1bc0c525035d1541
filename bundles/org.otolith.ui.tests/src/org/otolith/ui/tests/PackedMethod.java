package org.otolith.ui.tests;

import org.apache.commons.math3.special.Gamma;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AssessmentException;

/** No bundle lists this method. A test packs it into a plain jar, as a plug-in's author would. */
public final class PackedMethod extends Method {
  public PackedMethod() {
    super("packed", "Uses all that a plug-in may.");
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return progress -> Result.builder().status(status()).build();
  }

  private static String status() {
    return AssessmentException.class.getSimpleName() + " " + Math.round(Gamma.gamma(5));
  }
}
