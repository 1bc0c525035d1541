package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.diagnostics.Replicates;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.fit.Limits;

/** The fit that a forecast goes on from, with its replicates if it was named by a bootstrap. */
record Origin(Fit fit, List<Fit> replicates) {
  static final Setting<Optional<Origin>> SETTING =
      Setting.optional(
          "of",
          Types.step(Fit.ANY)
              .map(fit -> new Origin(fit, List.of()))
              .or(Types.step(Replicates.KIND).map(all -> new Origin(all.fit(), all.succeeded()))),
          "A fit to go on from, or a bootstrap of one for its uncertainty too.");

  /** Those of the bootstrap, or else the fit's own. */
  Optional<Limits> limits() {
    if (replicates.isEmpty()) {
      return fit.limits();
    }
    return Optional.of(
        (indicator, year) -> {
          Spread spread = new Replicates(fit, replicates).spread(indicator, year);
          return new Limits.Range(spread.low(), spread.high());
        });
  }
}
