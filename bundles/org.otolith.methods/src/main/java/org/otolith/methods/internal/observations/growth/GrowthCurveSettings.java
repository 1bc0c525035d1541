package org.otolith.methods.internal.observations.growth;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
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
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.VonBertalanffyGrowth;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.FittedCurve;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;

/**
 * The curves that a step asks for.
 *
 * @param polynomials none for von Bertalanffy's curve
 */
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

  static final Declarations DECLARED = new Declarations();

  static final Setting<GrowthCurveSettings> SETTING =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "model",
              SettingTypes.word(Map.of(BERTALANFFY, new GrowthCurveSettings(List.of())))
                  .or(
                      SettingTypes.some(SettingTypes.call(POLYNOMIAL))
                          .map(GrowthCurveSettings::new)),
              new Value.Word(BERTALANFFY),
              "The curve, or polynomials over separate ages."));
  static final Setting<Optional<Double>> EXPONENT =
      DECLARED.optional(
          "exponent",
          SettingTypes.number(Bounds.between(1, 6)),
          "3",
          "The b of von Bertalanffy's curve in weight.");

  /**
   * One fitted curve. Its ages are in years.
   *
   * @param perYear the curve's own units of age in a year
   * @param groups the age groups that it was fitted to, in those units
   * @param extended whether it predicts others too
   */
  record Piece(FittedCurve curve, int perYear, Span groups, boolean extended) {
    boolean covers(double years) {
      return groups.contains((int) (years * perYear + 1e-6));
    }

    EstimateWithError at(double years) {
      return curve.at(years * perYear);
    }
  }

  void check(Settings step, Problems problems) {
    if (step.get(EXPONENT).isPresent()
        && !(polynomials.isEmpty()
            && step.get(SizeAtAgeSamples.MEASURE) == SizeAtAgeSamples.Size.WEIGHT)) {
      problems.error(
          "unused-setting",
          step.place(EXPONENT),
          "only von Bertalanffy's curve in weight has an exponent; add measure = weight, or remove"
              + " it");
    }
    polynomials.stream()
        .filter(one -> one.get(EXTEND) && one.get(DEGREE) > 1)
        .forEach(
            one ->
                problems.error(
                    "conflicting-settings",
                    one.place(EXTEND),
                    "only a straight line may be extrapolated, since other polynomials turn; add a"
                        + " line for the older ages"));
  }

  List<Piece> fit(Settings step, SizeAtAgeSamples data, SizeAtAgeSamples.Sample sample) {
    if (!polynomials.isEmpty()) {
      return polynomials.stream().map(one -> polynomial(one, sample, data.perYear())).toList();
    }
    List<WeightedPoint> points =
        sample.used().stream()
            .map(one -> new WeightedPoint(one.x() / data.perYear(), one.y(), one.weight()))
            .toList();
    double exponent = data.unit() == Unit.KG ? step.get(EXPONENT).orElse(3.0) : 1;
    VonBertalanffyGrowth curve =
        CoreProblemLocator.at(
            step.place(),
            RecordGroups.about(sample.group().label()),
            () -> new VonBertalanffyGrowth(points, exponent));
    return List.of(new Piece(curve, 1, groups(points), true));
  }

  private static Piece polynomial(Settings call, SizeAtAgeSamples.Sample sample, int perYear) {
    Optional<Span> ages = call.get(AGES);
    List<WeightedPoint> points =
        sample.used().stream()
            .filter(one -> ages.map(span -> span.contains((int) one.x())).orElse(true))
            .toList();
    int degree = call.get(DEGREE);
    PolynomialFit fit =
        PolynomialFit.of(points, degree)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "too-few-data",
                        call.place(),
                        "%sa polynomial of degree %s needs %s ages or more; add ages, or lower the"
                            + " degree",
                        RecordGroups.about(sample.group().label()),
                        degree,
                        degree + 1));
    return new Piece(fit, perYear, groups(points), call.get(EXTEND));
  }

  private static Span groups(List<WeightedPoint> points) {
    DoubleSummaryStatistics ages =
        points.stream().mapToDouble(WeightedPoint::x).summaryStatistics();
    return new Span((int) ages.getMin(), (int) ages.getMax());
  }

  /** From the first piece that was fitted to this age, or else the nearest that may be extended. */
  static EstimateWithError predict(List<Piece> pieces, double years) {
    return pieces.stream()
        .filter(piece -> piece.covers(years))
        .findFirst()
        .or(
            () ->
                pieces.stream()
                    .filter(Piece::extended)
                    .min(
                        Comparator.comparingDouble(
                            piece ->
                                Math.max(
                                    piece.groups.first() - years * piece.perYear,
                                    years * piece.perYear - piece.groups.last()))))
        .map(piece -> piece.at(years))
        .filter(size -> size.value() > 0)
        .orElse(EstimateWithError.NONE);
  }
}
