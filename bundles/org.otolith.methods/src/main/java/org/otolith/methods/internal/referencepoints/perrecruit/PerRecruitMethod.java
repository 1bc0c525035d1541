package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologyAtAge;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.atage.SeriesAtAge;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/** Yield and spawners per recruit. */
public final class PerRecruitMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Double>> FIRST_CAPTURE =
      DECLARED.optional(
          "first_capture",
          SettingTypes.NOT_NEGATIVE,
          "the first age",
          "No younger fish are caught.");
  private static final Setting<Optional<List<Double>>> SEASONS =
      DECLARED.optional(
          "seasons",
          SettingTypes.some(SettingTypes.PROPORTION),
          "The share of the year's effort in each of some equal seasons, from the birthday on.");
  private static final Setting<Optional<LocatedTable>> PRICE =
      DECLARED.optional("price", SettingTypes.series(Unit.NONE), "The price of a kg at each age.");
  private static final Setting<List<Double>> SPR =
      DECLARED.percent(
          "spr",
          SettingTypes.some(SettingTypes.number(Bounds.between(0.001, 0.999))),
          40,
          "The shares of the unfished SSB per recruit whose F is wanted.");
  private static final Setting<Optional<LocatedTable>> NEW_SELECTION =
      Setting.optional(
          "selection",
          SettingTypes.series(Unit.NONE),
          "the present one",
          "The gear's selection, taken as given.");
  private static final Setting<Optional<LocatedTable>> RETENTION =
      Setting.optional(
          "retention",
          SettingTypes.series(Unit.NONE),
          "What it multiplies the selection by at each age.");
  private static final BlockSpec GEAR =
      DECLARED.labelledBlock(
          "gear",
          "Another gear, to compare with the present one.",
          NEW_SELECTION,
          RETENTION,
          Setting.optional(
              FIRST_CAPTURE.name(),
              SettingTypes.NOT_NEGATIVE,
              "the present one",
              FIRST_CAPTURE.help()));

  public PerRecruitMethod() {
    super(
        "per_recruit",
        "Yield, biomass and spawners per recruit, with F0.1, Fmax and F at a share of unfished"
            + " spawners.",
        BiologySettings.OF,
        BiologySettings.DECLARED,
        DECLARED,
        GrowthCurveYieldModels.SETTING,
        FGridSettings.SETTING,
        PerRecruitResults.DECLARED,
        KnifeEdgeFishery.DECLARED,
        BiologyAtAgeTable.SPEC,
        PerRecruitProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Optional<Settings> growth = settings.get(GrowthCurveYieldModels.SETTING);
    return growth.isPresent()
        ? byGrowthCurve(growth.get(), settings, problems)
        : byAge(settings, problems);
  }

  private static Computation byGrowthCurve(Settings call, Settings step, Problems problems) {
    refuseSettingsAtAge(call, step, problems);
    step.blocks(GEAR).forEach(gear -> refuseSettingsAtAge(call, gear, problems));
    problems.stopOnErrors();
    KnifeEdgeFishery fishery = GrowthCurveYieldModels.read(call, step);
    double firstCapture = firstCapture(step, fishery.open(), fishery.firstCapture());
    PerRecruitProduct cohort =
        new PerRecruitProduct(
            fished(fishery.open(), firstCapture, step),
            Axis.fromZero("F (per year)", Unit.NONE),
            Optional.of("the model has no maturity"));
    checkSpr(step, cohort, problems);
    Map<String, PerRecruitOutcome> gears = gears(step, firstCapture, gear -> fishery.open());
    PerRecruitResults results =
        new PerRecruitResults(cohort, gears, Optional.empty(), step.get(SPR));
    return progress -> results.write(step, fishery, progress).build();
  }

  private static Computation byAge(Settings step, Problems problems) {
    Optional<AgeStructuredFit> fit = step.get(BiologySettings.OF);
    fit.ifPresent(given -> FitSettings.requireYears(given, step, step.place(BiologySettings.OF)));
    BiologyAtAge biology = new BiologyAtAge(step, fit, problems);
    biology.require(QuantityAtAge.CATCH_WEIGHT);
    problems.stopOnErrors();
    ThompsonBellYield mean = biology.mean();
    List<Double> captures =
        mean.lastAge() > mean.firstAge()
            ? KnifeEdgeFishery.captures(mean.firstAge(), mean.lastAge())
            : List.of();
    KnifeEdgeFishery fishery =
        new KnifeEdgeFishery(
            seasonal(mean, step), mean.firstAge(), KnifeEdgeFishery.BY_AGE, captures);
    double firstCapture = firstCapture(step, fishery.open(), mean.firstAge());
    ThompsonBellYield present = (ThompsonBellYield) fished(fishery.open(), firstCapture, step);
    Optional<String> lacksSsb = biology.lacksSsb();
    if (lacksSsb.isEmpty() && !(present.spawners(0) > 0)) {
      lacksSsb = Optional.of("no age has a mature weight above 0");
    }
    PerRecruitProduct cohort = new PerRecruitProduct(present, biology.fAxis(), lacksSsb);
    checkSpr(step, cohort, problems);
    Optional<UnaryOperator<PerRecruitOutcome>> pricing =
        step.get(PRICE).map(given -> pricing(given, present, problems));
    Map<String, PerRecruitOutcome> gears =
        gears(step, firstCapture, gear -> seasonal(withGear(mean, gear, problems), step));
    PerRecruitResults results = new PerRecruitResults(cohort, gears, pricing, step.get(SPR));
    return progress -> {
      Result.Builder result = results.write(step, fishery, progress);
      biology.remark(result.table(BiologyAtAgeTable.of(present)));
      return result.build();
    };
  }

  private static void checkSpr(Settings step, PerRecruitProduct cohort, Problems problems) {
    if (step.isWritten(SPR) && cohort.lacksSsb().isPresent()) {
      problems.error(
          "missing-quantity",
          step.place(SPR),
          "spr needs spawners, and %s; remove spr, or give weights and maturity at age",
          cohort.lacksSsb().get());
    }
  }

  private static Map<String, PerRecruitOutcome> gears(
      Settings step, double presentCapture, Function<Settings, PerRecruitOutcome> openModel) {
    Map<String, PerRecruitOutcome> gears = new LinkedHashMap<>();
    for (Settings gear : step.blocks(GEAR)) {
      PerRecruitOutcome open = openModel.apply(gear);
      double capture = firstCapture(gear, open, presentCapture);
      gears.put(gear.label().orElseThrow(), fished(open, capture, gear));
    }
    return gears;
  }

  /** Returns a function that makes a model whose yield is the revenue of another. */
  private static UnaryOperator<PerRecruitOutcome> pricing(
      LocatedTable given, ThompsonBellYield present, Problems problems) {
    ToDoubleFunction<AgeClass> price = series("price", given, present, problems);
    UnaryOperator<AgeClass> priced =
        age -> age.withWeights(age.catchWeight() * price.applyAsDouble(age), age.stockWeight());
    if (present.map(priced).curve().slope(0) == 0) {
      throw new ProblemException(
          "nothing-fished",
          given.place(),
          "the price is 0 at every age that is caught; correct it, or remove price");
    }
    return model -> ((ThompsonBellYield) model).map(priced);
  }

  /** Refuses each setting of a step or a gear for which a growth curve has no use. */
  private static void refuseSettingsAtAge(Settings call, Settings part, Problems problems) {
    Set<String> used =
        Set.of(
            GrowthCurveYieldModels.SETTING.name(),
            QuantityAtAge.NATURAL_MORTALITY.word(),
            FGridSettings.SETTING.name());
    for (BoundSettings.Entry entry : BoundSettings.of(part).entries()) {
      boolean isCapture = entry.name().equals(FIRST_CAPTURE.name());
      boolean unused =
          isCapture ? GrowthCurveYieldModels.isByLength(call) : !used.contains(entry.name());
      if (unused && entry.written() && !(entry.value().value() instanceof Value.None)) {
        problems.error(
            "unused-setting",
            entry.value().place(),
            "%s has no use for %s; remove it%s",
            call.name(),
            entry.name(),
            isCapture ? ", and give capture_length in the call" : ", or remove the model");
      }
    }
  }

  /** Returns the age at which a step or a gear starts capture, which must lie within a model. */
  private static double firstCapture(Settings part, PerRecruitOutcome open, double usual) {
    if (part.get(FIRST_CAPTURE).isEmpty()) {
      return usual;
    }
    double age = part.get(FIRST_CAPTURE).orElseThrow();
    double least = open.earliestCapture();
    double most = open.latestCapture();
    if (age < least || age > most) {
      throw new ProblemException(
          "inconsistent-values",
          part.place(FIRST_CAPTURE),
          "capture cannot start %s",
          age < least
              ? "before age " + NumberText.rounded(least, 4) + "; raise it"
              : "after the last age, " + NumberText.rounded(most, 4) + "; lower it");
    }
    return age;
  }

  /** Returns a model from its first capture on, and fails if that gives no yield. */
  private static PerRecruitOutcome fished(PerRecruitOutcome open, double capture, Settings part) {
    PerRecruitOutcome model = open.capturedFrom(capture);
    double slope = model.curve().slope(0);
    if (!(slope > 0)) {
      String fault =
          slope == 0
              ? "this gives no yield at any F; give some age that is caught a selection and a"
                  + " weight above 0"
              : "this catches an age that has no catch_weight; supply its weight";
      throw new ProblemException("nothing-fished", part.place(), "%s", fault);
    }
    return model;
  }

  private static ToDoubleFunction<AgeClass> series(
      String name, LocatedTable given, ThompsonBellYield schedule, Problems problems) {
    Span ages = schedule.ages();
    ToDoubleFunction<AgeClass> values =
        new SeriesAtAge(name, given, Optional.of(ages)).over(schedule, problems);
    List<Double> written =
        given.table().key(Column.AGE).stream()
            .flatMap(column -> column.cells().stream())
            .map(Cell::number)
            .filter(Double::isFinite)
            .toList();
    if (written.stream().filter(age -> ages.contains(age.intValue())).count()
        > schedule.classes().size()) {
      throw new ProblemException(
          "not-aligned",
          given.place(),
          "%s has finer steps of age than the weights and selection; give one value for each of"
              + " their steps",
          name);
    }
    UnusedDataNotes.ages(name, given.place(), written, ages, problems);
    return values;
  }

  private static ThompsonBellYield withGear(
      ThompsonBellYield schedule, Settings gear, Problems problems) {
    ToDoubleFunction<AgeClass> selection =
        gear.get(NEW_SELECTION)
            .map(given -> series("selection", given, schedule, problems))
            .orElse(AgeClass::selection);
    ToDoubleFunction<AgeClass> retention =
        gear.get(RETENTION)
            .map(given -> series("retention", given, schedule, problems))
            .orElse(age -> 1);
    return schedule.map(
        age -> age.withSelection(selection.applyAsDouble(age) * retention.applyAsDouble(age)));
  }

  private static ThompsonBellYield seasonal(ThompsonBellYield schedule, Settings step) {
    List<Double> shares = step.get(SEASONS).orElse(List.of());
    if (shares.isEmpty()) {
      return schedule;
    }
    double sum = shares.stream().mapToDouble(share -> share).sum();
    if (Math.abs(sum - 1) > 1e-9) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(SEASONS),
          "the shares of the seasons sum to %s; make them sum to 1",
          NumberText.rounded(sum, 10));
    }
    if (schedule.steps() > 1 && schedule.steps() != shares.size()) {
      throw new ProblemException(
          "not-aligned",
          step.place(SEASONS),
          "the ages make %s steps a year; give as many shares",
          schedule.steps());
    }
    return schedule.inSeasons(shares);
  }
}
