package org.otolith.methods.internal.assessment.xsa;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.xsa.Catchability;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;

/**
 * XSA as the steps on a fit repeat it.
 *
 * @param taperYears those that have any weight, and so residuals that show the errors
 */
record XsaEstimator(XsaSettings settings, int taperYears) implements PopulationEstimator {
  Xsa pose(AssessmentData data) {
    return new Xsa(
        data.stock(), data.indices().stream().map(AbundanceIndex::fleet).toList(), settings);
  }

  @Override
  public PopulationEstimate fit(AssessmentData data, SearchSettings search) {
    return estimate(data, pose(data).fit(iteration -> search.poll().run()));
  }

  PopulationEstimate estimate(AssessmentData data, XsaFit fit) {
    Map<String, AbundanceIndex> indices =
        data.indices().stream().collect(Collectors.toMap(AbundanceIndex::name, index -> index));
    Map<Map.Entry<String, Integer>, Double> slopes =
        fit.catchabilities().stream()
            .collect(
                Collectors.toMap(one -> Map.entry(one.fleet(), one.age()), Catchability::exponent));
    // XSA's residual is one in numbers times the slope, and that is the slope times one in the
    // index.
    List<FittedObservation> misfits =
        fit.residuals().stream()
            .filter(one -> data.stock().years().last() - one.cell().year() < taperYears)
            .map(
                one ->
                    FittedObservation.of(
                        Objects.requireNonNull(indices.get(one.fleet())),
                        one.cell().year(),
                        one.cell().age(),
                        one.value()
                            / Math.pow(
                                slopes.getOrDefault(Map.entry(one.fleet(), one.cell().age()), 1.0),
                                2)))
            .toList();
    int parameters =
        fit.catchabilities().stream()
                .filter(one -> one.years() > 0)
                .mapToInt(one -> one.constant().isPresent() ? 1 : 2)
                .sum()
            + fit.survivors().ages().size();
    return new PopulationEstimate(
        fit.population(),
        misfits,
        parameters,
        PopulationEstimate.unless(fit.convergence().converged()));
  }
}
