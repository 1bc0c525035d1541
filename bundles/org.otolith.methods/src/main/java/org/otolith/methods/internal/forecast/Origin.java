package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.stock.Population;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.diagnostics.Replicates;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Limits;
import org.otolith.methods.internal.fit.Precision;

/** The fit that a forecast goes on from, with its replicates if it was named by a bootstrap. */
record Origin(AgeStructuredFit fit, List<Population> replicates) {
  static final Setting<Optional<Origin>> SETTING =
      Setting.optional(
          "of",
          Types.step(AgeStructuredFit.KIND)
              .map(fit -> new Origin(fit, List.of()))
              .or(
                  Types.step(Replicates.KIND)
                      .map(
                          all ->
                              new Origin(
                                  all.fit(),
                                  all.succeeded().stream()
                                      .map(one -> one.population().orElseThrow())
                                      .toList()))),
          "A fit to go on from, or a bootstrap of one for its uncertainty too.");

  /** Those of the bootstrap, or else the fit's own. */
  Optional<Limits> limits() {
    if (replicates.isEmpty()) {
      return fit.precision().map(Precision::limits);
    }
    return Optional.of(
        (indicator, year) -> {
          Spread spread =
              Spread.of(
                  replicates.stream().mapToDouble(one -> indicator.of(fit, one, year)).toArray());
          return new Limits.Range(spread.low(), spread.high());
        });
  }
}
