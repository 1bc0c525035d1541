package org.otolith.methods.internal.observations.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.PiecewiseGrowth.Piece;
import org.otolith.core.internal.observations.biology.VonBertalanffyGrowth;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;

/** The curves that a step asks for. Without polynomials it is von Bertalanffy's curve. */
record GrowthCurveSettings(List<Settings> polynomials) {
  private static final String BERTALANFFY = "von_bertalanffy";
  private static final Setting<Integer> DEGREE =
      Setting.required(
          "degree",
          SettingTypes.whole(Bounds.between(1, 5)),
          "1 for a straight line, 2 for a quadratic.");
  private static final Setting<Optional<Span>> AGES =
      Setting.optional(
          "ages", SettingTypes.RANGE, "all", "The age groups that it is fitted to, and predicts.");
  private static final Setting<Boolean> EXTEND =
      Setting.flag("extrapolate", false, "Whether a straight line also predicts other ages.");
  private static final Signature POLYNOMIAL =
      Signature.of("polynomial", "Size as a polynomial in age.", DEGREE, AGES, EXTEND);
  private static final SettingType<GrowthCurveSettings> TYPE =
      SettingTypes.word(Map.of(BERTALANFFY, new GrowthCurveSettings(List.of())))
          .or(SettingTypes.some(SettingTypes.call(POLYNOMIAL)).map(GrowthCurveSettings::new));

  static final Declarations DECLARED = new Declarations();
  static final Setting<GrowthCurveSettings> SETTING =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "model",
              TYPE,
              new Value.Word(BERTALANFFY),
              "The curve, or polynomials over separate ages."));
  private static final Setting<Optional<Double>> EXPONENT =
      DECLARED.optional(
          "exponent",
          SettingTypes.number(Bounds.between(1, 6)),
          "3",
          "The b of von Bertalanffy's curve in weight.");

  void check(Settings step, Problems problems) {
    boolean ofWeight = step.get(SizeAtAgeSamples.MEASURE) == SizeAtAgeSamples.Size.WEIGHT;
    if (step.get(EXPONENT).isPresent() && !(polynomials.isEmpty() && ofWeight)) {
      problems.error(
          "unused-setting",
          step.place(EXPONENT),
          "only von Bertalanffy's curve in weight has an exponent; add measure = weight, or remove"
              + " it");
    }
    for (Settings call : polynomials) {
      if (call.get(EXTEND) && call.get(DEGREE) > 1) {
        problems.error(
            "conflicting-settings",
            call.place(EXTEND),
            "only a straight line may be extrapolated, since other polynomials turn; add a line for"
                + " the older ages");
      }
    }
  }

  List<Piece> fit(Settings step, SizeAtAgeSamples data, SizeAtAgeSamples.Sample sample) {
    if (!polynomials.isEmpty()) {
      return polynomials.stream().map(call -> polynomial(call, sample, data.perYear())).toList();
    }
    List<WeightedPoint> points = data.inYears(sample.used());
    double exponent = data.unit() == Unit.KG ? step.get(EXPONENT).orElse(3.0) : 1;
    VonBertalanffyGrowth curve =
        CoreProblemLocator.at(
            step.place(), sample.group().about(), () -> new VonBertalanffyGrowth(points, exponent));
    return List.of(Piece.of(curve, 1, points, true));
  }

  private static Piece polynomial(Settings call, SizeAtAgeSamples.Sample sample, int perYear) {
    List<WeightedPoint> points = new ArrayList<>(sample.used());
    call.get(AGES).ifPresent(ages -> points.removeIf(point -> !ages.contains((int) point.x())));
    int degree = call.get(DEGREE);
    Optional<PolynomialFit> fit = PolynomialFit.of(points, degree);
    if (fit.isEmpty()) {
      throw new ProblemException(
          "too-few-data",
          call.place(),
          "%sa polynomial of degree %s needs %s ages or more; add ages, or lower the degree",
          sample.group().about(),
          degree,
          degree + 1);
    }
    return Piece.of(fit.get(), perYear, points, call.get(EXTEND));
  }
}
