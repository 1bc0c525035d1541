package org.otolith.methods.internal.assessment.vpa;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.vpa.VpaFit;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** How a VPA's last year is found: as assumed, or by one of two iterations. */
interface VpaTuning {
  Setting<Optional<Settings>> SETTING =
      Setting.optional(
          "tuning",
          SettingTypes.call(RivardTuning.CALL).or(SettingTypes.call(LaurecShepherdTuning.CALL)),
          "Finds the last year's F from effort or indices. oldest_f is then, unless written, the"
              + " mean of the three ages below.");

  /** A VPA and what its tuning adds to the results. */
  record Outcome(
      VpaFit vpa,
      PopulationEstimate estimate,
      BiConsumer<RepeatableAgeFit, Result.Builder> report) {}

  AssessmentData data();

  UntunedVpa starts(AssessmentData data, Settings step, Problems problems);

  Outcome run(AssessmentData data, UntunedVpa starts, SearchSettings search);

  static VpaTuning of(Settings step, AssembledStock stock, Problems problems) {
    return step.get(SETTING)
        .map(
            call -> {
              FitSettings.stock(step, 2, problems);
              return call.isCall(RivardTuning.CALL)
                  ? RivardTuning.of(call, stock, problems)
                  : LaurecShepherdTuning.of(call, stock, problems);
            })
        .orElseGet(() -> new Assumed(new AssessmentData(stock.stock(), List.of())));
  }

  /** No tuning. */
  record Assumed(AssessmentData data) implements VpaTuning {
    @Override
    public UntunedVpa starts(AssessmentData other, Settings step, Problems problems) {
      return new CohortStartReader(other.stock(), step, Set.of(), Optional.empty(), problems)
          .posed();
    }

    @Override
    public Outcome run(AssessmentData other, UntunedVpa starts, SearchSettings search) {
      VpaFit vpa = starts.fit(other.stock());
      return new Outcome(
          vpa,
          PopulationEstimate.assumed(vpa.population()),
          (fit, result) ->
              result.remark("The latest years mostly reflect the assumed starting values."));
    }
  }
}
