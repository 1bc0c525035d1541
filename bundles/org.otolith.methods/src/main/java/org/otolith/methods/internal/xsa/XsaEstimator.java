package org.otolith.methods.internal.xsa;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Index;
import org.otolith.core.internal.fit.Misfit;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.xsa.Catchability;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;

/**
 * XSA as the steps on a fit repeat it.
 *
 * @param taperYears those that have any weight, and so residuals that show the errors
 */
record XsaEstimator(XsaSettings settings, int taperYears) implements Estimator {
  Xsa pose(Observations data) {
    return new Xsa(data.stock(), data.indices().stream().map(Index::fleet).toList(), settings);
  }

  @Override
  public Estimate fit(Observations data, Search search) {
    return estimate(data, pose(data).fit(iteration -> search.poll().run()));
  }

  Estimate estimate(Observations data, XsaFit fit) {
    Map<String, Index> indices =
        data.indices().stream().collect(Collectors.toMap(Index::name, index -> index));
    Map<Map.Entry<String, Integer>, Double> slopes =
        fit.catchabilities().stream()
            .collect(
                Collectors.toMap(one -> Map.entry(one.fleet(), one.age()), Catchability::exponent));
    // XSA's residual is one in numbers times the slope, and that is the slope times one in the
    // index.
    List<Misfit> misfits =
        fit.residuals().stream()
            .filter(one -> data.stock().years().last() - one.cell().year() < taperYears)
            .map(
                one ->
                    Misfit.of(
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
    return new Estimate(
        fit.population(), misfits, parameters, Estimate.unless(fit.convergence().converged()));
  }
}
