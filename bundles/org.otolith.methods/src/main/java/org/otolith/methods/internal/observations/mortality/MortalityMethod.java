package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** Total and natural mortality, by one of several estimators. */
public final class MortalityMethod extends Method {
  /** An estimator, with the names of the settings that it needs and of the others that it takes. */
  private enum Estimator {
    CATCH_CURVE("numbers ages", "years recruitment zeros small_sample natural_mortality"),
    COHORT_CURVE("numbers ages", "years effort zeros small_sample natural_mortality"),
    LENGTH_CURVE("numbers lengths window increment", "years effort zeros natural_mortality"),
    HEINCKE("numbers ages", "years sample_size natural_mortality"),
    CHAPMAN_ROBSON("numbers ages", "years sample_size natural_mortality"),
    SURVEYS("numbers ages", "years natural_mortality"),
    Z_ON_EFFORT("z effort", "years"),
    PALOHEIMO("numbers ages effort", "years"),
    SILLIMAN("z effort", "periods"),
    TAG_RETURNS("released returns", "period reporting"),
    PAULY("k temperature", "l_inf w_inf"),
    ROFF("l_inf k maturity_length", "");

    private final String needs;
    private final String takes;

    Estimator(String needs, String takes) {
      this.needs = needs;
      this.takes = takes;
    }
  }

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Estimator> ESTIMATOR =
      DECLARED.required(
          "estimator",
          SettingTypes.word(Estimator.class),
          "Each takes its own settings, and refuses the rest.");
  private static final Declarations OF_ESTIMATORS =
      new Declarations(
          MortalitySettings.DECLARED,
          CatchCurveEstimates.DECLARED,
          MortalityOnEffortEstimates.DECLARED,
          TagReturnEstimates.DECLARED,
          LifeHistoryEstimates.DECLARED);

  public MortalityMethod() {
    super(
        "mortality",
        "Z from catch curves and surveys, and M from effort, tags or life history.",
        DECLARED,
        OF_ESTIMATORS,
        MortalityEstimateTable.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Estimator estimator = settings.get(ESTIMATOR);
    String name = Wording.word(estimator);
    for (Setting<?> setting : OF_ESTIMATORS.signature(name, "").settings()) {
      boolean needed = List.of(estimator.needs.split(" ")).contains(setting.name());
      boolean taken = List.of(estimator.takes.split(" ")).contains(setting.name());
      boolean given = !settings.get(setting).equals(Optional.empty());
      if (needed && !given) {
        problems.error(
            "missing-setting", settings.place(), "%s needs '%s'; add it", name, setting.name());
      } else if (given && !needed && !taken) {
        problems.error(
            "unused-setting",
            settings.place(setting),
            "%s does not use '%s'; remove it, or set it to none",
            name,
            setting.name());
      }
    }
    problems.stopOnErrors();
    return switch (estimator) {
      case CATCH_CURVE -> new CatchCurveEstimates(settings, problems).withinYears();
      case COHORT_CURVE -> new CatchCurveEstimates(settings, problems).alongCohorts();
      case LENGTH_CURVE -> new CatchCurveEstimates(settings, problems).alongLengths();
      case HEINCKE -> new ZFromSurvivalRatios(settings, problems).heincke();
      case CHAPMAN_ROBSON -> new ZFromSurvivalRatios(settings, problems).chapmanRobson();
      case SURVEYS -> new ZFromSurvivalRatios(settings, problems).surveys();
      case Z_ON_EFFORT -> new MortalityOnEffortEstimates(settings, problems).zOnEffort();
      case PALOHEIMO -> new MortalityOnEffortEstimates(settings, problems).paloheimo();
      case SILLIMAN -> new MortalityOnEffortEstimates(settings, problems).silliman();
      case TAG_RETURNS -> TagReturnEstimates.prepare(settings, problems);
      case PAULY -> LifeHistoryEstimates.pauly(settings, problems);
      case ROFF -> LifeHistoryEstimates.roff(settings, problems);
    };
  }
}
