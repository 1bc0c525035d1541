package org.otolith.methods.internal.perrecruit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.core.internal.perrecruit.BevertonHolt;
import org.otolith.core.internal.perrecruit.PerRecruit;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.schedule.AgeSeries;
import org.otolith.methods.internal.schedule.Biology;
import org.otolith.methods.internal.schedule.BiologySettings;
import org.otolith.methods.internal.schedule.FRange;
import org.otolith.methods.internal.schedule.ScheduleTable;
import org.otolith.methods.internal.schedule.Trait;
import org.otolith.methods.internal.stock.Unused;

/** Yield and spawners per recruit. */
public final class PerRecruitMethod implements Method {
  private static final Setting<Optional<Double>> FIRST_CAPTURE =
      Setting.optional(
              "first_capture", Types.number(Bounds.NOT_NEGATIVE), "No younger fish are caught.")
          .whenUnset("the first age");
  private static final Setting<Optional<List<Double>>> SEASONS =
      Setting.optional(
          "seasons",
          Types.some(Types.number(Bounds.PROPORTION)),
          "The share of the year's effort in each of some equal seasons, from the birthday on.");
  private static final Setting<Optional<Given>> PRICE =
      Setting.optional("price", Types.series(Unit.NONE), "The price of a kg at each age.");
  private static final Setting<List<Double>> SPR =
      Setting.withDefault(
          "spr",
          Types.some(Types.number(Bounds.between(0.001, 0.999))),
          new Value.Quantity(40, Unit.PERCENT),
          "The shares of the unfished SSB per recruit whose F is wanted.");

  private static final Setting<Optional<Given>> NEW_SELECTION =
      Setting.optional("selection", Types.series(Unit.NONE), "Its selection, taken as given.")
          .whenUnset("the present one");
  private static final Setting<Optional<Given>> RETENTION =
      Setting.optional(
          "retention", Types.series(Unit.NONE), "What it multiplies the selection by at each age.");
  private static final BlockRule GEAR =
      new BlockRule(
          Signature.of(
              "gear",
              "Another gear, to compare with the present one.",
              NEW_SELECTION,
              RETENTION,
              FIRST_CAPTURE.whenUnset("the present one")),
          true,
          false);

  private static final Declaration DECLARATION =
      Isopleths.declare(
              PerRecruitResults.declare(
                  BiologySettings.declare(
                      Declaration.of(
                              "per_recruit",
                              "Yield, biomass and spawners per recruit, with F0.1, Fmax and F at a"
                                  + " share of unfished spawners.")
                          .settings(BiologySettings.OF))))
          .details(
              "One recruit enters at the first age. Thompson and Bell's yield is the sum over ages"
                  + " of `w F N (1 - exp(-Z)) / Z`, with the catch weights; the biomass is the same"
                  + " sum without F. A plus group repeats the last year for ever. "
                  + BiologySettings.DETAILS,
              "Ages such as 3, 3.25, 3.5 make steps of a part of a year, and `seasons` splits whole"
                  + " ages likewise. F and M are still per year. A step that `first_capture`"
                  + " divides keeps its share of the selection. Fish spawn once a year, counted"
                  + " from each whole age.",
              "`first_capture`, `seasons` and a `gear` act on the selection after any scaling, so"
                  + " one F is one effort for all of them, and no longer their own Fbar. `price`"
                  + " adds the revenue, and revenue over F as the return on effort. The isopleths"
                  + " move the first capture, and keep the selection above it.",
              "Fmax is the first F at which the slope of the yield is 0, and F0.1 the first at"
                  + " which it is a tenth of that at F = 0. Both are roots of the exact slope, so"
                  + " they differ from Mohn's printed values, which come from parabolas on a coarse"
                  + " grid. The search ends where the most selected age has an F of 10. A curve"
                  + " that still rises there has no Fmax: `has_fmax` is false, and `fmax` is left"
                  + " out.",
              "These points presume a steady age structure, and recruitment that does not fall with"
                  + " the stock: see `equilibrium`.")
          .cite(Citations.MOHN)
          .example(
              """
              per_recruit ypr {
                of      = calibrated
                average = 2022..2024
                spr     = [30%, 40%]
                gear "Wider mesh" { retention = [1 = 0.2, 2 = 0.6, 3+ = 1] }
              }
              """)
          .settings(FIRST_CAPTURE, SEASONS, PRICE, GrowthModels.SETTING, SPR, FRange.SETTING)
          .blocks(GEAR)
          .tables(ScheduleTable.SPEC)
          .gives(Cohort.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {

    Optional<Settings> growth = settings.get(GrowthModels.SETTING);
    growth.ifPresent(call -> refuseVectors(call, settings, problems));
    Optional<Biology> biology =
        growth.isPresent() ? Optional.empty() : Optional.of(biology(settings, problems));
    Optional<Schedule> schedule = biology.map(Biology::mean);
    Fishery open =
        schedule
            .map(
                one ->
                    new Fishery(
                        seasonal(one, settings),
                        one.firstAge(),
                        Axis.free("Age at first capture", Unit.NONE),
                        one.lastAge() > one.firstAge()
                            ? GrowthModels.from(one.firstAge(), one.lastAge())
                            : List.of()))
            .orElseGet(() -> GrowthModels.read(growth.orElseThrow(), settings));
    Fishery fishery =
        new Fishery(open.open(), firstCapture(settings, open), open.captureAxis(), open.captures());
    Cohort cohort =
        new Cohort(
            fished(fishery.model(), settings),
            biology.map(Biology::fAxis).orElse(Axis.fromZero("F (per year)", Unit.NONE)),
            lacksSsb(biology, fishery.model()));
    if (settings.isWritten(SPR) && cohort.lacksSsb().isPresent()) {
      problems.error(
          "missing-quantity",
          settings.place(SPR),
          "spr needs spawners, and %s; remove spr, or give weights and maturity at age",
          cohort.lacksSsb().get());
    }
    Optional<UnaryOperator<PerRecruit>> pricing =
        settings.get(PRICE).map(given -> pricing(given, (Schedule) cohort.model(), problems));
    Map<String, PerRecruit> gears = new LinkedHashMap<>();
    for (Settings gear : settings.blocks(GEAR)) {
      PerRecruit other =
          schedule
              .<PerRecruit>map(one -> seasonal(regeared(one, gear, problems), settings))
              .orElse(fishery.open());
      gears.put(
          gear.label().orElseThrow(),
          fished(other.capturedFrom(firstCapture(gear, fishery)), gear));
    }
    return progress -> {
      Result.Builder result = Result.builder().product(cohort);
      double[] range =
          new PerRecruitResults(cohort, pricing, settings.get(SPR), result).write(settings, gears);
      Isopleths.write(fishery, cohort.fAxis(), range, result, progress);
      biology.ifPresent(
          known -> known.remark(result.table(ScheduleTable.of((Schedule) cohort.model()))));
      return result.build();
    };
  }

  private static Biology biology(Settings settings, Problems problems) {
    Optional<AgeStructuredFit> fit = settings.get(BiologySettings.OF);
    fit.ifPresent(one -> one.requireYears(settings, settings.place(BiologySettings.OF)));
    Biology biology = new Biology(settings, fit, problems);
    biology.require(Trait.CATCH_WEIGHT);
    problems.stopOnErrors();
    return biology;
  }

  private static Optional<String> lacksSsb(Optional<Biology> biology, PerRecruit model) {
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

  private static UnaryOperator<PerRecruit> pricing(
      Given given, Schedule present, Problems problems) {
    ToDoubleFunction<AgeClass> price = series("price", given, present, problems);
    UnaryOperator<PerRecruit> pricing =
        model ->
            ((Schedule) model)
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
    boolean byLength = GrowthModels.isByLength(call);
    for (Settings part : Stream.concat(Stream.of(step), step.blocks(GEAR).stream()).toList()) {
      Set<String> used =
          new HashSet<>(
              List.of(
                  GrowthModels.SETTING.name(),
                  Trait.NATURAL_MORTALITY.word(),
                  FRange.SETTING.name(),
                  byLength ? "" : FIRST_CAPTURE.name()));
      part.entries().stream()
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
                      call.signature().name(),
                      entry.name(),
                      entry.name().equals(FIRST_CAPTURE.name())
                          ? ", and give capture_length in the call"
                          : ", or remove the model"));
    }
    problems.stopOnErrors();
  }

  private static double firstCapture(Settings part, Fishery fishery) {
    Optional<Double> age = part.get(FIRST_CAPTURE);
    if (age.isPresent()) {
      double least =
          fishery.open() instanceof BevertonHolt model
              ? model.firstCapture()
              : ((Schedule) fishery.open()).firstAge();
      double most =
          fishery.open() instanceof BevertonHolt model
              ? Math.nextDown(model.lastAge())
              : ((Schedule) fishery.open()).lastAge();
      if (age.get() < least || age.get() > most) {
        throw new ProblemException(
            "inconsistent-values",
            part.place(FIRST_CAPTURE),
            "capture cannot start %s",
            age.get() < least
                ? "before age " + Numbers.rounded(least, 4) + "; raise it"
                : "after the last age, " + Numbers.rounded(most, 4) + "; lower it");
      }
    }
    return age.orElse(fishery.firstCapture());
  }

  private static PerRecruit fished(PerRecruit model, Settings part) {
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
      String name, Given given, Schedule schedule, Problems problems) {
    Span ages = schedule.ages();
    ToDoubleFunction<AgeClass> values =
        new AgeSeries(name, given, Optional.of(ages)).over(schedule, problems);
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
    Unused.ages(name, given.place(), written, ages, problems);
    return values;
  }

  private static Schedule regeared(Schedule schedule, Settings gear, Problems problems) {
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

  private static Schedule seasonal(Schedule schedule, Settings step) {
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
          Numbers.rounded(sum, 10));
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
