package org.otolith.api.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.otolith.api.fit.TunedFit;
import org.otolith.api.method.Progress;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.stock.Fleet;

/** Presents a {@link TunedFit} in the terms in which the core repeats a fit. */
public final class TunedFits {
  private TunedFits() {}

  public static AssessmentData data(TunedFit fit) {
    return new AssessmentData(
        fit.population().stock(), fit.fleets().stream().map(AbundanceIndex::of).toList());
  }

  public static TunedFit refit(TunedFit fit, AssessmentData data, Progress progress) {
    return fit.refit(
        data.stock(), data.indices().stream().map(AbundanceIndex::fleet).toList(), progress);
  }

  public static RepeatableAssessment assessment(TunedFit fit) {
    return new RepeatableAssessment(
        data(fit),
        (data, search) -> estimate(refit(fit, data, polling(search.poll()))),
        estimate(fit));
  }

  private static Progress polling(Runnable poll) {
    return new Progress() {
      @Override
      public void report(String detail) {
        poll.run();
      }

      @Override
      public void poll() {
        poll.run();
      }
    };
  }

  private static PopulationEstimate estimate(TunedFit fit) {
    Map<String, AbundanceIndex> indices =
        fit.fleets().stream().collect(Collectors.toMap(Fleet::name, AbundanceIndex::of));
    List<FittedObservation> residuals =
        fit.residuals().stream()
            .map(
                residual ->
                    FittedObservation.of(
                        Objects.requireNonNull(
                            indices.get(residual.fleet()), "a residual names no fleet of its fit"),
                        residual.year(),
                        residual.age(),
                        residual.value()))
            .toList();
    return new PopulationEstimate(fit.population(), residuals, fit.parameters(), fit.fault());
  }
}
