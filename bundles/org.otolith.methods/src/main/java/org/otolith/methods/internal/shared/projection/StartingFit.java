package org.otolith.methods.internal.shared.projection;

import java.util.List;
import java.util.Optional;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.ConfidenceLimits;
import org.otolith.methods.internal.shared.fit.Fit;

/** The fit that a forecast goes on from, with its replicates if it was named by a bootstrap. */
public record StartingFit(Fit fit, List<Fit> replicates) {
  public static final Setting<Optional<StartingFit>> SETTING =
      Setting.optional(
          "of",
          SettingTypes.step(Fit.ANY)
              .map(fit -> new StartingFit(fit, List.of()))
              .or(
                  SettingTypes.step(BootstrappedFit.KIND)
                      .map(all -> new StartingFit(all.fit(), all.succeeded()))),
          "A fit to go on from, or a bootstrap of one for its uncertainty too.");

  /** Those of the bootstrap, or else the fit's own. */
  public Optional<ConfidenceLimits> limits() {
    if (replicates.isEmpty()) {
      return fit.limits();
    }
    return Optional.of(
        (indicator, year) -> {
          ReplicateSummary spread = new BootstrappedFit(fit, replicates).spread(indicator, year);
          return new ConfidenceLimits.Range(spread.low(), spread.high());
        });
  }
}
