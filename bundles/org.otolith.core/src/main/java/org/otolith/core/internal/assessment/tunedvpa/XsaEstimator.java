package org.otolith.core.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.YearAge;
import org.otolith.core.xsa.Catchability;
import org.otolith.core.xsa.Residual;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;

/**
 * XSA as an estimator that can be repeated on other data.
 *
 * @param taperYears how many years have any weight, and so have residuals that show the errors
 */
public record XsaEstimator(XsaSettings settings, int taperYears) implements PopulationEstimator {
  /** Returns the analysis of these data, checked but not yet run. */
  public Xsa pose(AssessmentData data) {
    return new Xsa(
        data.stock(), data.indices().stream().map(AbundanceIndex::fleet).toList(), settings);
  }

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return estimate(data, pose(data).fit(iteration -> search.poll().run()));
  }

  /** Returns a fit with its residuals on the scale of the indices. */
  public PopulationEstimate estimate(AssessmentData data, XsaFit fit) {
    Map<String, AbundanceIndex> indices =
        data.indices().stream().collect(Collectors.toMap(AbundanceIndex::name, index -> index));
    Map<Map.Entry<String, Integer>, Double> slopes = new HashMap<>();
    int parameters = fit.survivors().ages().size();
    for (Catchability series : fit.catchabilities()) {
      slopes.put(Map.entry(series.fleet(), series.age()), series.exponent());
      if (series.years() > 0) {
        parameters += series.constant().isPresent() ? 1 : 2;
      }
    }
    List<FittedObservation> fitted = new ArrayList<>();
    for (Residual residual : fit.residuals()) {
      YearAge cell = residual.cell();
      if (data.stock().years().last() - cell.year() < taperYears) {
        // XSA's residual is that of the numbers times the slope, and the residual of the numbers is
        // the slope times that of the index.
        double slope = slopes.getOrDefault(Map.entry(residual.fleet(), cell.age()), 1.0);
        AbundanceIndex index = Objects.requireNonNull(indices.get(residual.fleet()));
        fitted.add(
            FittedObservation.of(
                index, cell.year(), cell.age(), residual.value() / Math.pow(slope, 2)));
      }
    }
    return new PopulationEstimate(
        fit.population(),
        List.copyOf(fitted),
        parameters,
        PopulationEstimate.unless(fit.convergence().converged()));
  }
}
