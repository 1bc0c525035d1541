package org.otolith.methods.internal.shared.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.api.fit.HarvestRule;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Formula;
import org.otolith.api.setting.NamedProduct;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.HarvestControlRules;

/**
 * A harvest control rule, as an option gives it.
 *
 * @param in its target in a year
 * @param points the reference points that it names
 */
public record HarvestRuleSetting(
    String description, IntFunction<FishingTarget.Rule> in, List<ReferencePoint> points) {
  private static final SettingType<Double> F = SettingTypes.POSITIVE;
  private static final SettingType<Double> SSB = SettingTypes.number(Unit.T, Bounds.POSITIVE);

  private static final Setting<Double> F_MSY =
      Setting.required("f_msy", F, "The F at and above the trigger.");
  private static final Setting<Double> TRIGGER =
      Setting.required("b_trigger", SSB, "The SSB below which F is reduced.");
  private static final Setting<Optional<Double>> FLOOR =
      Setting.optional("b_lim", SSB, "The limit SSB.");
  private static final Setting<Boolean> KEEP =
      Setting.flag(
          "keep_b_lim",
          true,
          "Whether F is lowered further, to 0 if need be, to leave b_lim in the next year.");
  private static final Setting<Double> TARGET =
      Setting.required("f_target", F, "The F at and above the trigger.");
  private static final Setting<Double> LIMIT =
      Setting.required("b_lim", SSB, "The SSB up to which there is no fishing.");
  private static final Setting<HarvestControlRules.Leaf> LEAF =
      Setting.word(
          "leaf",
          HarvestControlRules.Leaf.MIDRIB,
          "With x from 0 at b_lim to 1 at b_trigger, F / f_target is 3x / (1 + 2x), x, or x / (3 -"
              + " 2x).");
  private static final Setting<Double> REMOVAL =
      Setting.required("f_removal", F, "The removal reference: F in the healthy zone.");
  private static final Setting<Double> B_MSY =
      Setting.required("b_msy", SSB, "BMSY, or what stands for it.");
  private static final Setting<Double> LRP =
      Setting.percent(
          "lrp",
          SettingTypes.number(Bounds.between(0.01, 2)),
          40,
          "The top of the critical zone, as a share of b_msy.");
  private static final Setting<Double> USR =
      Setting.percent(
          "usr",
          SettingTypes.number(Bounds.between(0.01, 2)),
          80,
          "The foot of the healthy zone, as a share of b_msy.");

  public static final SettingType<HarvestRuleSetting> TYPE =
      SettingTypes.call(
              Signature.of(
                  "ices_rule", "F = f_msy x min(1, SSB / b_trigger).", F_MSY, TRIGGER, FLOOR, KEEP))
          .map(HarvestRuleSetting::ices)
          .or(
              SettingTypes.call(
                      Signature.of(
                          "nafo_rule",
                          "No fishing up to b_lim, and f_target from b_trigger.",
                          TARGET,
                          LIMIT,
                          TRIGGER,
                          LEAF))
                  .map(HarvestRuleSetting::nafo))
          .or(
              SettingTypes.call(
                      Signature.of(
                          "dfo_rule",
                          "No fishing in the critical zone, and a straight line through the"
                              + " cautious one.",
                          REMOVAL,
                          B_MSY,
                          LRP,
                          USR))
                  .map(HarvestRuleSetting::dfo))
          .or(formula())
          .or(SettingTypes.namedStep(HarvestRule.KIND).map(HarvestRuleSetting::ofStep));

  private static HarvestRuleSetting ices(Settings call) {
    List<ReferencePoint> points =
        new ArrayList<>(
            List.of(
                ReferencePoint.Role.F_MSY.at(call.get(F_MSY)),
                ReferencePoint.Role.B_TRIGGER.at(call.get(TRIGGER))));
    call.get(FLOOR)
        .ifPresent(
            limit -> {
              if (limit > call.get(TRIGGER)) {
                throw new ProblemException(
                    "inconsistent-values",
                    call.place(FLOOR),
                    "b_lim is above b_trigger; check the two, and their units");
              }
              points.add(ReferencePoint.Role.B_LIM.at(limit));
            });
    FishingTarget.Rule rule =
        HarvestControlRules.ices(
            call.get(F_MSY),
            call.get(TRIGGER),
            call.get(FLOOR).filter(limit -> call.get(KEEP)).orElse(0.0));
    return new HarvestRuleSetting("the ICES rule", year -> rule, points);
  }

  private static HarvestRuleSetting nafo(Settings call) {
    if (call.get(LIMIT) >= call.get(TRIGGER)) {
      throw new ProblemException(
          "inconsistent-values",
          call.place(LIMIT),
          "b_lim must be below b_trigger; check the two, and their units");
    }
    FishingTarget.Rule rule =
        HarvestControlRules.ramp(
            call.get(TARGET), call.get(LIMIT), call.get(TRIGGER), call.get(LEAF));
    return new HarvestRuleSetting(
        "the NAFO rule",
        year -> rule,
        List.of(
            new ReferencePoint(ReferencePoint.Role.F_MSY, "Ftarget", call.get(TARGET)),
            ReferencePoint.Role.B_TRIGGER.at(call.get(TRIGGER)),
            ReferencePoint.Role.B_LIM.at(call.get(LIMIT))));
  }

  private static HarvestRuleSetting dfo(Settings call) {
    if (call.get(LRP) >= call.get(USR)) {
      throw new ProblemException(
          "inconsistent-values", call.place(LRP), "lrp must be below usr; correct one of them");
    }
    double limit = call.get(LRP) * call.get(B_MSY);
    double upper = call.get(USR) * call.get(B_MSY);
    FishingTarget.Rule rule =
        HarvestControlRules.ramp(call.get(REMOVAL), limit, upper, HarvestControlRules.Leaf.MIDRIB);
    return new HarvestRuleSetting(
        "the DFO rule",
        year -> rule,
        List.of(
            new ReferencePoint(ReferencePoint.Role.F_MSY, "Fremoval", call.get(REMOVAL)),
            new ReferencePoint(ReferencePoint.Role.B_TRIGGER, "USR", upper),
            new ReferencePoint(ReferencePoint.Role.B_LIM, "LRP", limit)));
  }

  private static SettingType<HarvestRuleSetting> formula() {
    List<Formula.Parameter> parameters =
        List.of(new Formula.Parameter("ssb", Unit.T), new Formula.Parameter("year", Unit.NONE));
    return Formula.type(parameters, Unit.NONE)
        .mapWithPlace(
            (formula, place) ->
                checked(
                    "a formula",
                    (ssb, year) -> formula.at(ssb, year),
                    place,
                    "keep it from falling below 0 with max(0, ...)"));
  }

  private static HarvestRuleSetting ofStep(NamedProduct<HarvestRule> step) {
    return checked(
        "the rule of " + step.name(),
        step.product(),
        step.place(),
        "correct the rule's settings, or tell its author");
  }

  /** Wraps a rule that Otolith did not write, so that an impossible F is an error at its place. */
  private static HarvestRuleSetting checked(
      String description, HarvestRule rule, Place place, String remedy) {
    HarvestRule checked =
        (ssb, year) -> {
          double f = rule.f(ssb, year);
          if (!(f >= 0 && Double.isFinite(f))) {
            throw new ProblemException(
                "out-of-range",
                place,
                "this gives an F of %s in %s at an SSB of %s t; %s",
                Double.isFinite(f) ? NumberText.rounded(f, 3) : "no finite size",
                year,
                NumberText.rounded(ssb, 4),
                remedy);
          }
          return f;
        };
    return new HarvestRuleSetting(
        description, year -> new FishingTarget.Rule(ssb -> checked.f(ssb, year), 0), List.of());
  }
}
