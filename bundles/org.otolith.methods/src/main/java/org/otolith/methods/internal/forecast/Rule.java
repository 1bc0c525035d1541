package org.otolith.methods.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.core.internal.forecast.HarvestRules;
import org.otolith.core.internal.forecast.Target;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Formula;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;

/**
 * A harvest control rule, as an option gives it.
 *
 * @param in its target in a year
 * @param points the reference points that it names
 */
public record Rule(
    String description, IntFunction<Target.Rule> in, List<ReferencePoints.Level> points) {
  private static final Type<Double> F = Types.number(Bounds.POSITIVE);
  private static final Type<Double> SSB = Types.number(Unit.T, Bounds.POSITIVE);

  private static final Setting<Double> F_MSY =
      Setting.required("f_msy", F, "The F at and above the trigger.");
  private static final Setting<Double> TRIGGER =
      Setting.required("b_trigger", SSB, "The SSB below which F is reduced.");
  private static final Setting<Optional<Double>> FLOOR =
      Setting.optional("b_lim", SSB, "The limit SSB.");
  private static final Setting<Boolean> KEEP =
      Setting.withDefault(
          "keep_b_lim",
          Types.FLAG,
          new Value.Flag(true),
          "Whether F is lowered further, to 0 if need be, to leave b_lim in the next year.");
  private static final Setting<Double> TARGET =
      Setting.required("f_target", F, "The F at and above the trigger.");
  private static final Setting<Double> LIMIT =
      Setting.required("b_lim", SSB, "The SSB up to which there is no fishing.");
  private static final Setting<HarvestRules.Leaf> LEAF =
      Setting.word(
          "leaf",
          HarvestRules.Leaf.MIDRIB,
          "With x from 0 at b_lim to 1 at b_trigger, F / f_target is 3x / (1 + 2x), x, or x / (3 -"
              + " 2x).");
  private static final Setting<Double> REMOVAL =
      Setting.required("f_removal", F, "The removal reference: F in the healthy zone.");
  private static final Setting<Double> B_MSY =
      Setting.required("b_msy", SSB, "BMSY, or what stands for it.");
  private static final Setting<Double> LRP =
      Setting.withDefault(
          "lrp",
          Types.number(Bounds.between(0.01, 2)),
          new Value.Quantity(40, Unit.PERCENT),
          "The top of the critical zone, as a share of b_msy.");
  private static final Setting<Double> USR =
      Setting.withDefault(
          "usr",
          Types.number(Bounds.between(0.01, 2)),
          new Value.Quantity(80, Unit.PERCENT),
          "The foot of the healthy zone, likewise.");

  public static final Type<Rule> TYPE =
      Types.call(
              Signature.of(
                  "ices_rule", "F = f_msy x min(1, SSB / b_trigger).", F_MSY, TRIGGER, FLOOR, KEEP))
          .map(Rule::ices)
          .or(
              Types.call(
                      Signature.of(
                          "nafo_rule",
                          "No fishing up to b_lim, and f_target from b_trigger.",
                          TARGET,
                          LIMIT,
                          TRIGGER,
                          LEAF))
                  .map(Rule::nafo))
          .or(
              Types.call(
                      Signature.of(
                          "dfo_rule",
                          "No fishing in the critical zone, and a straight line through the"
                              + " cautious one.",
                          REMOVAL,
                          B_MSY,
                          LRP,
                          USR))
                  .map(Rule::dfo))
          .or(formula());

  private static Rule ices(Settings call) {
    List<ReferencePoints.Level> points =
        new ArrayList<>(
            List.of(
                ReferencePoints.Role.F_MSY.at(call.get(F_MSY)),
                ReferencePoints.Role.B_TRIGGER.at(call.get(TRIGGER))));
    call.get(FLOOR)
        .ifPresent(
            limit -> {
              if (limit > call.get(TRIGGER)) {
                throw new ProblemException(
                    "inconsistent-values",
                    call.place(FLOOR),
                    "b_lim is above b_trigger; check the two, and their units");
              }
              points.add(ReferencePoints.Role.B_LIM.at(limit));
            });
    Target.Rule rule =
        HarvestRules.ices(
            call.get(F_MSY),
            call.get(TRIGGER),
            call.get(FLOOR).filter(any -> call.get(KEEP)).orElse(0.0));
    return new Rule("the ICES rule", year -> rule, points);
  }

  private static Rule nafo(Settings call) {
    if (call.get(LIMIT) >= call.get(TRIGGER)) {
      throw new ProblemException(
          "inconsistent-values",
          call.place(LIMIT),
          "b_lim must be below b_trigger; check the two, and their units");
    }
    Target.Rule rule =
        HarvestRules.ramp(call.get(TARGET), call.get(LIMIT), call.get(TRIGGER), call.get(LEAF));
    return new Rule(
        "the NAFO rule",
        year -> rule,
        List.of(
            new ReferencePoints.Level(ReferencePoints.Role.F_MSY, "Ftarget", call.get(TARGET)),
            ReferencePoints.Role.B_TRIGGER.at(call.get(TRIGGER)),
            ReferencePoints.Role.B_LIM.at(call.get(LIMIT))));
  }

  private static Rule dfo(Settings call) {
    if (call.get(LRP) >= call.get(USR)) {
      throw new ProblemException(
          "inconsistent-values", call.place(LRP), "lrp must be below usr; correct one of them");
    }
    double limit = call.get(LRP) * call.get(B_MSY);
    double upper = call.get(USR) * call.get(B_MSY);
    Target.Rule rule = HarvestRules.ramp(call.get(REMOVAL), limit, upper, HarvestRules.Leaf.MIDRIB);
    return new Rule(
        "the DFO rule",
        year -> rule,
        List.of(
            new ReferencePoints.Level(ReferencePoints.Role.F_MSY, "Fremoval", call.get(REMOVAL)),
            new ReferencePoints.Level(ReferencePoints.Role.B_TRIGGER, "USR", upper),
            new ReferencePoints.Level(ReferencePoints.Role.B_LIM, "LRP", limit)));
  }

  private static Type<Rule> formula() {
    Type<Formula> type =
        Formula.type(
            List.of(new Formula.Parameter("ssb", Unit.T), new Formula.Parameter("year", Unit.NONE)),
            Unit.NONE);
    return Type.of(
        type.description(),
        type.accepts(),
        (located, setting) -> {
          Formula formula = type.read(located, setting);
          return new Rule(
              "a formula",
              year ->
                  new Target.Rule(
                      ssb -> {
                        double f = formula.at(ssb, year);
                        if (f < 0) {
                          throw located.error(
                              "out-of-range",
                              "this gives an F of %s in %s at an SSB of %s t; keep it from falling"
                                  + " below 0 with max(0, ...)",
                              Numbers.rounded(f, 3),
                              year,
                              Numbers.rounded(ssb, 4));
                        }
                        return f;
                      },
                      0),
              List.of());
        });
  }
}
