package org.otolith.methods.internal.shared.recruitment;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.recruitment.PiecewiseLinearStockRecruit;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitCurve;
import org.otolith.core.internal.referencepoints.recruitment.StockRecruitShape;
import org.otolith.core.internal.referencepoints.recruitment.YearClass;

/** The ways in which a spec gives a relation: a step that fitted one, or its parameters. */
public final class StockRecruitSettings {
  private static final Setting<Double> SLOPE =
      Setting.required(
          "a", SettingTypes.POSITIVE, "Recruits per SSB near the origin, in thousands per tonne.");
  private static final Setting<Double> MOST =
      Setting.required(
          "a", SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE), "The most recruits.");
  private static final Setting<Double> LEVEL =
      Setting.required(
          "recruits",
          SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE),
          "The median recruitment.");
  private static final Setting<Double> CROWDING =
      Setting.required("b", SettingTypes.POSITIVE, "Per tonne. The peak is at an SSB of 1 / b.");
  private static final Setting<Double> BEND =
      Setting.required(
          "b", SettingTypes.number(Unit.T, Bounds.POSITIVE), "The SSB at which it bends.");
  private static final Setting<Double> POWER =
      Setting.required(
          "c", SettingTypes.number(Bounds.between(0.05, 20)), "Above 1 it has a peak.");
  private static final Setting<Double> SIGMA =
      Setting.number(
          "sigma",
          SettingTypes.number(Bounds.between(0, 3)),
          0,
          "The standard deviation of ln R, where recruits are drawn.");
  private static final Setting<LocatedTable> SSB =
      Setting.required("ssb", SettingTypes.series(Unit.T), "Values of SSB.");
  private static final Setting<LocatedTable> RECRUITS =
      Setting.required(
          "recruits",
          SettingTypes.series(Unit.THOUSANDS),
          "The recruits at each, in the same order.");
  private static final Signature TABULATED =
      Signature.of(
          "tabulated",
          "Straight lines from the origin through some points, and level after the last.",
          SSB,
          RECRUITS,
          SIGMA);

  public static final SettingType<StockRecruitProduct> TYPE =
      SettingTypes.namedStep(StockRecruitProduct.KIND)
          .map(named -> named.product().ofStep(named.name()))
          .or(curve(StockRecruitShape.RICKER, "R = a S exp(-b S).", List.of(SLOPE, CROWDING)))
          .or(curve(StockRecruitShape.BEVERTON_HOLT, "R = a S / (b + S).", List.of(MOST, BEND)))
          .or(
              curve(
                  StockRecruitShape.SHEPHERD,
                  "R = a S / (1 + (S / b)^c).",
                  List.of(SLOPE, BEND, POWER)))
          .or(curve(StockRecruitShape.SEGMENTED, "R = a min(S, b).", List.of(SLOPE, BEND)))
          .or(
              curve(
                  StockRecruitShape.CONSTANT,
                  "Recruitment that owes nothing to SSB.",
                  List.of(LEVEL)))
          .or(SettingTypes.call(TABULATED).map(StockRecruitSettings::tabulated))
          .describedAs("the name of a stock_recruit step, or a curve such as ricker(...)");

  private StockRecruitSettings() {}

  private static SettingType<StockRecruitProduct> curve(
      StockRecruitShape shape, String help, List<Setting<Double>> parameters) {
    List<Setting<?>> arguments = new ArrayList<>(parameters);
    arguments.add(SIGMA);
    Signature signature = new Signature(Wording.word(shape), help, arguments, List.of());
    return SettingTypes.call(signature).map(call -> givenCurve(shape, parameters, call));
  }

  private static StockRecruitProduct givenCurve(
      StockRecruitShape shape, List<Setting<Double>> parameters, Settings call) {
    double a = call.get(parameters.get(0));
    double b = parameters.size() > 1 ? call.get(parameters.get(1)) : Double.NaN;
    double c = parameters.size() > 2 ? call.get(parameters.get(2)) : Double.NaN;
    return StockRecruitProduct.given(
        new StockRecruitCurve(shape, a, b, c, RecruitmentErrorModel.LOGNORMAL, call.get(SIGMA)),
        "the given " + StockRecruitProduct.name(shape));
  }

  private static StockRecruitProduct tabulated(Settings call) {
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
    return StockRecruitProduct.given(
        new PiecewiseLinearStockRecruit(points, call.get(SIGMA)), "the tabulated curve");
  }

  private static List<Cell> cells(LocatedTable given) {
    return given.table().onlyValues(given.place()).cells();
  }
}
