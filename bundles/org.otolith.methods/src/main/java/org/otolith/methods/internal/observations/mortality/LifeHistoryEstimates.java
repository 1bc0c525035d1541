package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.LifeHistoryMortality;

/** M from growth, with temperature or maturity. */
final class LifeHistoryEstimates {
  private static final double COLDEST = 4;
  private static final double WARMEST = 30;

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Double>> L_INF =
      DECLARED.optional(
          "l_inf",
          SettingTypes.number(Unit.CM, Bounds.between(0.1, 9999)),
          "The asymptotic total length.");
  private static final Setting<Optional<Double>> W_INF =
      DECLARED.optional(
          "w_inf",
          SettingTypes.number(Unit.KG, Bounds.POSITIVE),
          "The asymptotic weight, which pauly can take in place of l_inf.");
  private static final Setting<Optional<Double>> K =
      DECLARED.optional(
          "k", SettingTypes.number(Bounds.between(0.001, 100)), "Von Bertalanffy's K, per year.");
  private static final Setting<Optional<Double>> TEMPERATURE =
      DECLARED.optional(
          "temperature",
          SettingTypes.number(Bounds.between(0.1, 40)),
          "The yearly mean where the fish live, in degrees Celsius.");
  private static final Setting<Optional<Double>> MATURITY_LENGTH =
      DECLARED.optional(
          "maturity_length",
          SettingTypes.number(Unit.CM, Bounds.atLeast(0.1)),
          "The length at 50% maturity.");

  private LifeHistoryEstimates() {}

  static Computation pauly(Settings step, Problems problems) {
    Optional<Double> cm = step.get(L_INF);
    if (cm.isPresent() == step.get(W_INF).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(),
          "pauly needs one asymptotic size; give either l_inf or w_inf");
    }
    double k = step.get(K).orElseThrow();
    double temperature = step.get(TEMPERATURE).orElseThrow();
    if (temperature < COLDEST || temperature > WARMEST) {
      problems.warn(
          "outside-valid-range",
          step.place(TEMPERATURE),
          "Pauly's relation is doubtful outside 4 to 30 degrees Celsius; check the temperature, or"
              + " use another estimator");
    }
    if (cm.isPresent()) {
      return result(LifeHistoryMortality.paulyFromLength(cm.get(), k, temperature));
    }
    double grams = Unit.KG.convert(step.get(W_INF).orElseThrow(), Unit.G);
    return result(LifeHistoryMortality.paulyFromWeight(grams, k, temperature));
  }

  static Computation roff(Settings step, Problems problems) {
    double asymptote = step.get(L_INF).orElseThrow();
    double mature = step.get(MATURITY_LENGTH).orElseThrow();
    if (mature >= asymptote) {
      problems.error(
          "inconsistent-values",
          step.place(MATURITY_LENGTH),
          "the length at maturity must be below l_inf, which is %s cm; correct one",
          NumberText.rounded(asymptote, 4));
    }
    return result(LifeHistoryMortality.roff(asymptote, step.get(K).orElseThrow(), mature));
  }

  private static Computation result(double m) {
    return progress ->
        Result.builder()
            .table(MortalityEstimateTable.estimates(List.of(), "m").add(m))
            .status("from life history")
            .value(MortalityEstimateTable.M, m)
            .headline("M", m, Unit.NONE)
            .build();
  }
}
