package org.otolith.methods.internal.referencepoints.perrecruit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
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
          "Its selection, taken as given.");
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
        YieldIsopleths.DECLARED,
        BiologyAtAgeTable.SPEC,
        PerRecruitFigures.DECLARED,
        PerRecruitProduct.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {

    Optional<Settings> growth = settings.get(GrowthCurveYieldModels.SETTING);
    growth.ifPresent(call -> refuseVectors(call, settings, problems));
    Optional<BiologyAtAge> biology =
        growth.isPresent() ? Optional.empty() : Optional.of(biology(settings, problems));
    Optional<ThompsonBellYield> schedule = biology.map(BiologyAtAge::mean);
    KnifeEdgeFishery open =
        schedule
            .map(
                one ->
                    new KnifeEdgeFishery(
                        seasonal(one, settings),
                        one.firstAge(),
                        Axis.free("Age at first capture", Unit.NONE),
                        one.lastAge() > one.firstAge()
                            ? GrowthCurveYieldModels.from(one.firstAge(), one.lastAge())
                            : List.of()))
            .orElseGet(() -> GrowthCurveYieldModels.read(growth.orElseThrow(), settings));
    KnifeEdgeFishery fishery =
        new KnifeEdgeFishery(
            open.open(), firstCapture(settings, open), open.captureAxis(), open.captures());
    PerRecruitProduct cohort =
        new PerRecruitProduct(
            fished(fishery.model(), settings),
            biology.map(BiologyAtAge::fAxis).orElse(Axis.fromZero("F (per year)", Unit.NONE)),
            lacksSsb(biology, fishery.model()));
    if (settings.isWritten(SPR) && cohort.lacksSsb().isPresent()) {
      problems.error(
          "missing-quantity",
          settings.place(SPR),
          "spr needs spawners, and %s; remove spr, or give weights and maturity at age",
          cohort.lacksSsb().get());
    }
    Optional<UnaryOperator<PerRecruitOutcome>> pricing =
        settings
            .get(PRICE)
            .map(given -> pricing(given, (ThompsonBellYield) cohort.model(), problems));
    Map<String, PerRecruitOutcome> gears = new LinkedHashMap<>();
    for (Settings gear : settings.blocks(GEAR)) {
      PerRecruitOutcome other =
          schedule
              .<PerRecruitOutcome>map(one -> seasonal(regeared(one, gear, problems), settings))
              .orElse(fishery.open());
      gears.put(
          gear.label().orElseThrow(),
          fished(other.capturedFrom(firstCapture(gear, fishery)), gear));
    }
    return progress -> {
      Result.Builder result = Result.builder().product(cohort);
      double[] range =
          new PerRecruitResults(cohort, pricing, settings.get(SPR), result).write(settings, gears);
      YieldIsopleths.write(fishery, cohort.fAxis(), range, result, progress);
      biology.ifPresent(
          known ->
              known.remark(result.table(BiologyAtAgeTable.of((ThompsonBellYield) cohort.model()))));
      return result.build();
    };
  }

  private static BiologyAtAge biology(Settings settings, Problems problems) {
    Optional<AgeStructuredFit> fit = settings.get(BiologySettings.OF);
    fit.ifPresent(
        one -> FitSettings.requireYears(one, settings, settings.place(BiologySettings.OF)));
    BiologyAtAge biology = new BiologyAtAge(settings, fit, problems);
    biology.require(QuantityAtAge.CATCH_WEIGHT);
    problems.stopOnErrors();
    return biology;
  }

  private static Optional<String> lacksSsb(
      Optional<BiologyAtAge> biology, PerRecruitOutcome model) {
    if (biology.isEmpty()) {
      return Optional.of("the model has no maturity");
    }
    return biology
        .get()
        .lacksSsb()
        .or(
            () ->
                model.spawners(0) > 0
                    ? Optional.empty()
                    : Optional.of("no age has a mature weight above 0"));
  }

  private static UnaryOperator<PerRecruitOutcome> pricing(
      LocatedTable given, ThompsonBellYield present, Problems problems) {
    ToDoubleFunction<AgeClass> price = series("price", given, present, problems);
    UnaryOperator<PerRecruitOutcome> pricing =
        model ->
            ((ThompsonBellYield) model)
                .map(
                    one ->
                        one.withWeights(
                            one.catchWeight() * price.applyAsDouble(one), one.stockWeight()));
    if (pricing.apply(present).curve().slope(0) == 0) {
      throw new ProblemException(
          "nothing-fished",
          given.place(),
          "the price is 0 at every age that is caught; correct it, or remove price");
    }
    return pricing;
  }

  private static void refuseVectors(Settings call, Settings step, Problems problems) {
    boolean byLength = GrowthCurveYieldModels.isByLength(call);
    for (Settings part : Stream.concat(Stream.of(step), step.blocks(GEAR).stream()).toList()) {
      Set<String> used =
          new HashSet<>(
              List.of(
                  GrowthCurveYieldModels.SETTING.name(),
                  QuantityAtAge.NATURAL_MORTALITY.word(),
                  FGridSettings.SETTING.name(),
                  byLength ? "" : FIRST_CAPTURE.name()));
      BoundSettings.of(part).entries().stream()
          .filter(
              entry ->
                  entry.written()
                      && !(entry.value().value() instanceof Value.None)
                      && !used.contains(entry.name()))
          .forEach(
              entry ->
                  problems.error(
                      "unused-setting",
                      entry.value().place(),
                      "%s has no use for %s; remove it%s",
                      call.name(),
                      entry.name(),
                      entry.name().equals(FIRST_CAPTURE.name())
                          ? ", and give capture_length in the call"
                          : ", or remove the model"));
    }
    problems.stopOnErrors();
  }

  private static double firstCapture(Settings part, KnifeEdgeFishery fishery) {
    Optional<Double> age = part.get(FIRST_CAPTURE);
    if (age.isPresent()) {
      double least =
          fishery.open() instanceof BevertonHoltYield model
              ? model.firstCapture()
              : ((ThompsonBellYield) fishery.open()).firstAge();
      double most =
          fishery.open() instanceof BevertonHoltYield model
              ? Math.nextDown(model.lastAge())
              : ((ThompsonBellYield) fishery.open()).lastAge();
      if (age.get() < least || age.get() > most) {
        throw new ProblemException(
            "inconsistent-values",
            part.place(FIRST_CAPTURE),
            "capture cannot start %s",
            age.get() < least
                ? "before age " + NumberText.rounded(least, 4) + "; raise it"
                : "after the last age, " + NumberText.rounded(most, 4) + "; lower it");
      }
    }
    return age.orElse(fishery.firstCapture());
  }

  private static PerRecruitOutcome fished(PerRecruitOutcome model, Settings part) {
    double slope = model.curve().slope(0);
    if (!(slope > 0)) {
      throw new ProblemException(
          "nothing-fished",
          part.place(),
          "%s",
          slope == 0
              ? "this gives no yield at any F; give some age that is caught a selection and a"
                  + " weight above 0"
              : "this catches an age that has no catch_weight; supply its weight");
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

  private static ThompsonBellYield regeared(
      ThompsonBellYield schedule, Settings gear, Problems problems) {
    ToDoubleFunction<AgeClass> selection =
        gear.get(NEW_SELECTION)
            .map(given -> series("selection", given, schedule, problems))
            .orElse(AgeClass::selection);
    ToDoubleFunction<AgeClass> retention =
        gear.get(RETENTION)
            .map(given -> series("retention", given, schedule, problems))
            .orElse(any -> 1);
    return schedule.map(
        one -> one.withSelection(selection.applyAsDouble(one) * retention.applyAsDouble(one)));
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
