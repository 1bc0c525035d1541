package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.BaranovLinearGrowthYield;
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;

/** The two models that take a growth curve in place of weights at age. */
final class GrowthCurveYieldModels {
  private static final Setting<Double> W_INF =
      Setting.required(
          "w_inf", SettingTypes.number(Unit.KG, Bounds.POSITIVE), "The asymptotic weight.");
  private static final Setting<Double> K =
      Setting.required("k", SettingTypes.POSITIVE, "Von Bertalanffy's K, per year.");
  private static final Setting<Double> T0 =
      Setting.required(
          "t0", SettingTypes.number(Bounds.between(-100, 100)), "The age at which length is 0.");
  private static final Setting<Double> RECRUIT_AGE =
      Setting.required(
          "recruit_age",
          SettingTypes.number(Bounds.between(0, 999)),
          "The age at which there is one recruit.");
  private static final Setting<Optional<Double>> LAST_AGE =
      Setting.required(
          "last_age",
          SettingTypes.number(Bounds.between(0, 999)).orNone(),
          "The age at which fishing ends, or none.");
  private static final Signature BEVERTON_HOLT =
      Signature.of(
          "beverton_holt",
          "Knife-edge capture, and weight as the cube of von Bertalanffy's length.",
          W_INF,
          K,
          T0,
          RECRUIT_AGE,
          LAST_AGE);
  private static final Setting<Double> LENGTH =
      Setting.required(
          "recruit_length",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "The length at which there is one recruit.");
  private static final Setting<Double> WEIGHT =
      Setting.required(
          "recruit_weight",
          SettingTypes.number(Unit.KG, Bounds.POSITIVE),
          "The weight of a recruit. Weight grows as the cube of length.");
  private static final Setting<Double> GROWTH =
      Setting.required(
          "growth", SettingTypes.number(Unit.CM, Bounds.POSITIVE), "The length gained each year.");
  private static final Setting<Optional<Double>> CAPTURE =
      Setting.optional(
          "capture_length",
          SettingTypes.number(Unit.CM, Bounds.POSITIVE),
          "recruit_length",
          "The length at first capture.");
  private static final Signature BARANOV =
      Signature.of(
          "baranov",
          "Knife-edge capture, and growth in length that never slows.",
          LENGTH,
          WEIGHT,
          GROWTH,
          CAPTURE);
  static final Setting<Optional<Settings>> SETTING =
      Setting.optional(
          "model",
          SettingTypes.call(BEVERTON_HOLT).or(SettingTypes.call(BARANOV)),
          "Thompson and Bell's",
          "A growth curve, in place of weights and selection at age.");

  private GrowthCurveYieldModels() {}

  static boolean isByLength(Settings call) {
    return call.isCall(BARANOV);
  }

  static KnifeEdgeFishery read(Settings call, Settings step) {
    Setting<Optional<LocatedTable>> setting = QuantityAtAge.NATURAL_MORTALITY.setting();
    double m =
        step.get(setting)
            .filter(given -> given.table().rowCount() == 1)
            .map(given -> given.table().onlyValues(given.place()).cell(0).number())
            .orElse(Double.NaN);
    if (!(m > 0)) {
      throw new ProblemException(
          "wrong-shape",
          step.place(setting),
          "%s needs one M for all ages; give natural_mortality as a number above 0",
          call.name());
    }
    return isByLength(call) ? baranov(call, m) : bevertonHolt(call, m);
  }

  private static KnifeEdgeFishery bevertonHolt(Settings call, double m) {
    double first = Math.max(call.get(RECRUIT_AGE), call.get(T0));
    double last = call.get(LAST_AGE).orElse(Double.POSITIVE_INFINITY);
    if (last <= first) {
      throw new ProblemException(
          "inconsistent-values",
          call.place(LAST_AGE),
          "the last age must be above recruit_age and t0; raise it");
    }
    BevertonHoltYield model =
        new BevertonHoltYield(
            call.get(W_INF), call.get(K), call.get(T0), m, call.get(RECRUIT_AGE), first, last);
    // Capture should never start much later than the age at which a cohort is heaviest.
    double pastCritical = first + 1.5 * Math.max(1, model.criticalAge() - first);
    double top = Math.min(first + 0.9 * (last - first), pastCritical);
    return new KnifeEdgeFishery(
        model, first, KnifeEdgeFishery.BY_AGE, KnifeEdgeFishery.captures(first, top));
  }

  private static KnifeEdgeFishery baranov(Settings call, double m) {
    double length = call.get(LENGTH);
    double capture = call.get(CAPTURE).orElse(length);
    if (capture < length) {
      throw new ProblemException(
          "inconsistent-values",
          call.place(CAPTURE),
          "capture cannot start below recruit_length; raise it");
    }
    double condition = call.get(WEIGHT) / Math.pow(length, 3);
    return new KnifeEdgeFishery(
        new BaranovLinearGrowthYield(condition, call.get(GROWTH), m, length, length),
        capture,
        Axis.free("Length at first capture", Unit.CM),
        KnifeEdgeFishery.captures(length, 1.5 * Math.max(capture, 3 * call.get(GROWTH) / m)));
  }
}
