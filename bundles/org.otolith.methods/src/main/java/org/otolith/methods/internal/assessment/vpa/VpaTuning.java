package org.otolith.methods.internal.assessment.vpa;

import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.otolith.api.result.Result;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.vpa.VpaFit;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;

/** How a VPA's last year is found: as assumed, or by one of two iterations. */
interface VpaTuning {
  /** A VPA, and what its tuning adds to the results. */
  record Outcome(
      VpaFit vpa,
      PopulationEstimate estimate,
      BiConsumer<RepeatableAgeFit, Result.Builder> report) {}

  /** Returns the data of the step itself. The other methods also take the data of a repeat. */
  AssessmentData data();

  UntunedVpa starts(AssessmentData data, CohortStartReader reader);

  Outcome run(AssessmentData data, UntunedVpa starts, OptimizerSettings search);

  /** Leaves the last year as it was assumed. */
  record None(AssessmentData data) implements VpaTuning {
    @Override
    public UntunedVpa starts(AssessmentData observed, CohortStartReader reader) {
      return reader.read(Set.of(), Optional.empty());
    }

    @Override
    public Outcome run(AssessmentData observed, UntunedVpa starts, OptimizerSettings search) {
      VpaFit vpa = starts.fit(observed.stock());
      String remark = "The latest years mostly reflect the assumed starting values.";
      return new Outcome(
          vpa,
          PopulationEstimate.assumed(vpa.population()),
          (fit, result) -> result.remark(remark));
    }
  }
}
