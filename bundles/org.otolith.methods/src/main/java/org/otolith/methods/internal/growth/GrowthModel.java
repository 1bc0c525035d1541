package org.otolith.methods.internal.growth;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.internal.biology.Bertalanffy;
import org.otolith.core.internal.biology.Datum;
import org.otolith.core.internal.biology.Estimated;
import org.otolith.core.internal.biology.FittedCurve;
import org.otolith.core.internal.biology.PolynomialFit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.records.Groups;

/**
 * The curves that a step asks for.
 *
 * @param polynomials none for von Bertalanffy's curve
 */
record GrowthModel(List<Settings> polynomials) {
  private static final String BERTALANFFY = "von_bertalanffy";
  private static final Setting<Integer> DEGREE =
      Setting.required(
          "degree", Types.whole(Bounds.between(1, 5)), "1 for a straight line, 2 for a quadratic.");
  private static final Setting<Optional<Span>> AGES =
      Setting.optional("ages", Types.RANGE, "The age groups that it is fitted to, and predicts.")
          .whenUnset("all");
  private static final Setting<Boolean> EXTEND =
      Setting.withDefault(
          "extrapolate",
          Types.FLAG,
          new Value.Flag(false),
          "Whether a straight line also predicts other ages.");
  private static final Signature POLYNOMIAL =
      Signature.of("polynomial", "Size as a polynomial in age.", DEGREE, AGES, EXTEND);

  static final Setting<GrowthModel> SETTING =
      Setting.withDefault(
          "model",
          Types.word(Map.of(BERTALANFFY, new GrowthModel(List.of())))
              .or(Types.some(Types.call(POLYNOMIAL)).map(GrowthModel::new)),
          new Value.Word(BERTALANFFY),
          "The curve, or polynomials over separate ages.");
  static final Setting<Optional<Double>> EXPONENT =
      Setting.optional(
              "exponent",
              Types.number(Bounds.between(1, 6)),
              "The b of von Bertalanffy's curve in weight.")
          .whenUnset("3");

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

    Estimated at(double years) {
      return curve.at(years * perYear);
    }
  }

  void check(Settings step, Problems problems) {
    if (step.get(EXPONENT).isPresent()
        && !(polynomials.isEmpty() && step.get(SizeAtAge.MEASURE) == SizeAtAge.Size.WEIGHT)) {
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

  List<Piece> fit(Settings step, SizeAtAge data, SizeAtAge.Sample sample) {
    if (!polynomials.isEmpty()) {
      return polynomials.stream().map(one -> polynomial(one, sample, data.perYear())).toList();
    }
    List<Datum> points =
        sample.used().stream()
            .map(one -> new Datum(one.x() / data.perYear(), one.y(), one.weight()))
            .toList();
    double exponent = data.unit() == Unit.KG ? step.get(EXPONENT).orElse(3.0) : 1;
    Bertalanffy curve =
        Messages.at(
            step.place(),
            Groups.about(sample.group().label()),
            () -> new Bertalanffy(points, exponent));
    return List.of(new Piece(curve, 1, groups(points), true));
  }

  private static Piece polynomial(Settings call, SizeAtAge.Sample sample, int perYear) {
    Optional<Span> ages = call.get(AGES);
    List<Datum> points =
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
                        Groups.about(sample.group().label()),
                        degree,
                        degree + 1));
    return new Piece(fit, perYear, groups(points), call.get(EXTEND));
  }

  private static Span groups(List<Datum> points) {
    DoubleSummaryStatistics ages = points.stream().mapToDouble(Datum::x).summaryStatistics();
    return new Span((int) ages.getMin(), (int) ages.getMax());
  }

  /** From the first piece that was fitted to this age, or else the nearest that may be extended. */
  static Estimated predict(List<Piece> pieces, double years) {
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
        .orElse(Estimated.NONE);
  }
}
