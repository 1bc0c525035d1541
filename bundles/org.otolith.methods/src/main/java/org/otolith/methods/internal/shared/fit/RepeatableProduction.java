package org.otolith.methods.internal.shared.fit;

import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;

/** The capability of a production fit that the core can repeat on simulated years of data. */
public interface RepeatableProduction extends BiomassDynamicFit {
  SurplusProductionEstimate model();
}
