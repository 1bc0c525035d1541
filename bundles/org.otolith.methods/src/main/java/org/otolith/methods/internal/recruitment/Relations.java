package org.otolith.methods.internal.recruitment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.recruitment.Curve;
import org.otolith.core.internal.recruitment.Noise;
import org.otolith.core.internal.recruitment.Shape;
import org.otolith.core.internal.recruitment.Tabulated;
import org.otolith.core.internal.recruitment.YearClass;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;

/** The ways in which a spec gives a relation: a step that fitted one, or its parameters. */
public final class Relations {
  private static final Setting<Double> SLOPE =
      Setting.required(
          "a",
          Types.number(Bounds.POSITIVE),
          "Recruits per SSB near the origin, in thousands per tonne.");
  private static final Setting<Double> MOST =
      Setting.required("a", Types.number(Unit.THOUSANDS, Bounds.POSITIVE), "The most recruits.");
  private static final Setting<Double> LEVEL =
      Setting.required(
          "recruits", Types.number(Unit.THOUSANDS, Bounds.POSITIVE), "The median recruitment.");
  private static final Setting<Double> CROWDING =
      Setting.required(
          "b", Types.number(Bounds.POSITIVE), "Per tonne. The peak is at an SSB of 1 / b.");
  private static final Setting<Double> BEND =
      Setting.required("b", Types.number(Unit.T, Bounds.POSITIVE), "The SSB at which it bends.");
  private static final Setting<Double> POWER =
      Setting.required("c", Types.number(Bounds.between(0.05, 20)), "Above 1 it has a peak.");
  private static final Setting<Double> SIGMA =
      Setting.withDefault(
          "sigma",
          Types.number(Bounds.between(0, 3)),
          Value.of(0),
          "The standard deviation of ln R, where recruits are drawn.");
  private static final Setting<Given> SSB =
      Setting.required("ssb", Types.series(Unit.T), "Values of SSB.");
  private static final Setting<Given> RECRUITS =
      Setting.required(
          "recruits", Types.series(Unit.THOUSANDS), "The recruits at each, in the same order.");

  public static final Type<Relation> TYPE =
      Types.namedStep(Relation.KIND)
          .map(
              named ->
                  new Relation(
                      named.product().model(),
                      named.product().description() + " of " + named.name(),
                      named.product().lag(),
                      named.product().data()))
          .or(curve(Shape.RICKER, "R = a S exp(-b S).", SLOPE, CROWDING))
          .or(curve(Shape.BEVERTON_HOLT, "R = a S / (b + S).", MOST, BEND))
          .or(curve(Shape.SHEPHERD, "R = a S / (1 + (S / b)^c).", SLOPE, BEND, POWER))
          .or(curve(Shape.SEGMENTED, "R = a min(S, b).", SLOPE, BEND))
          .or(curve(Shape.CONSTANT, "Recruitment that owes nothing to SSB.", LEVEL))
          .or(
              Types.call(
                      Signature.of(
                          "tabulated",
                          "Straight lines from the origin through some points, and level after the"
                              + " last.",
                          SSB,
                          RECRUITS,
                          SIGMA))
                  .map(Relations::tabulated))
          .describedAs("the name of a stock_recruit step, or a curve such as ricker(...)");

  private Relations() {}

  @SafeVarargs
  private static Type<Relation> curve(Shape shape, String help, Setting<Double>... parameters) {
    List<Setting<Double>> abc = new ArrayList<>();
    for (Setting<Double> parameter : parameters) {
      abc.add(parameter);
    }
    List<Setting<?>> all = new ArrayList<>(abc);
    all.add(SIGMA);
    return Types.call(new Signature(Types.wordFor(shape).word(), help, all, List.of()))
        .map(
            call -> {
              IntToDoubleFunction value = i -> i < abc.size() ? call.get(abc.get(i)) : Double.NaN;
              return new Relation(
                  new Curve(
                      shape,
                      value.applyAsDouble(0),
                      value.applyAsDouble(1),
                      value.applyAsDouble(2),
                      Noise.LOGNORMAL,
                      call.get(SIGMA)),
                  "the given " + Relation.name(shape),
                  OptionalInt.empty(),
                  List.of());
            });
  }

  private static Relation tabulated(Settings call) {
    List<Cell> ssb = cells(call.get(SSB));
    List<Cell> recruits = cells(call.get(RECRUITS));
    if (ssb.size() != recruits.size()) {
      throw new ProblemException(
          "not-aligned",
          call.place(RECRUITS),
          "there are %s of ssb and %s of recruits; give as many of each",
          Wording.count(ssb.size(), "value"),
          recruits.size());
    }
    List<YearClass> points = new ArrayList<>();
    for (int i = 0; i < ssb.size(); i++) {
      if (!(ssb.get(i).number() > (i == 0 ? 0 : ssb.get(i - 1).number()))) {
        throw new ProblemException(
            "inconsistent-values",
            ssb.get(i).placeOr(call.place(SSB)),
            "each ssb must be above 0, and above the one before; put them in rising order, without"
                + " the origin");
      }
      if (!(recruits.get(i).number() >= 0)) {
        throw new ProblemException(
            "missing-value",
            recruits.get(i).placeOr(call.place(RECRUITS)),
            "recruits is missing or negative here; supply a number of 0 or more");
      }
      points.add(new YearClass(0, ssb.get(i).number(), recruits.get(i).number(), 0));
    }
    return new Relation(
        new Tabulated(points, call.get(SIGMA)),
        "the tabulated curve",
        OptionalInt.empty(),
        List.of());
  }

  private static List<Cell> cells(Given given) {
    return given.table().onlyValues(given.place()).cells();
  }
}
