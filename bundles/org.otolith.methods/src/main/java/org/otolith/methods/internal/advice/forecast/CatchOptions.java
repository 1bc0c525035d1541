package org.otolith.methods.internal.advice.forecast;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.HarvestControlRules;
import org.otolith.core.internal.advice.forecast.TacChangeLimits;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.HarvestRuleSetting;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;

/**
 * The interim, and the ways to fish after it.
 *
 * @param advice the one that is advised, if any is
 */
public record CatchOptions(
    OptionTargets interim,
    List<Option> all,
    Optional<Option> advice,
    ReferencePointSettings points) {
  /**
   * One way to fish.
   *
   * @param targets those of the interim too
   * @param written whether it has a block, and is not a standard one
   */
  public record Option(String name, List<FishingTarget> targets, boolean written) {
    Place place(Settings step) {
      return step.blocks(OPTION).stream()
          .filter(block -> block.label().orElseThrow().equals(name))
          .findFirst()
          .map(Settings::place)
          .orElse(step.place(STANDARD));
    }
  }

  private static final SettingType<Integer> COUNT = SettingTypes.whole(Bounds.between(1, 200));
  static final Declarations DECLARED = new Declarations();

  static final Setting<Integer> YEARS =
      DECLARED.number("years", COUNT, 1, "How many years each option covers.");
  private static final Setting<Integer> INTERIM_YEARS =
      Setting.number("years", COUNT, 1, "How many there are.");
  static final Setting<Optional<Double>> PREVIOUS_ADVICE =
      DECLARED.optional(
          "previous_advice",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "The catch advised for the year before the options.");
  static final Setting<Optional<Double>> PREVIOUS_TAC =
      DECLARED.optional(
          "previous_tac",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "The TAC of that year.");
  static final Setting<Boolean> STANDARD =
      DECLARED.flag(
          "standard_options",
          false,
          "Whether to add the usual rows of an ICES table, as far as the reference points allow.");
  static final Setting<Optional<String>> ADVICE =
      DECLARED.optional(
          "advice",
          SettingTypes.TEXT,
          "the first with a rule",
          "The option that the advice sheet states and draws.");

  private static final Setting<Optional<Double>> INCREASE =
      Setting.optional(
          "max_increase",
          SettingTypes.number(Bounds.between(0, 10)),
          "The most by which the catch may rise in a year, such as 20%.");
  private static final Setting<Optional<Double>> DECREASE =
      Setting.optional("max_decrease", SettingTypes.PROPORTION, "The most by which it may fall.");
  private static final Setting<Optional<Double>> NO_CHANGE =
      Setting.optional(
          "no_change_within",
          SettingTypes.PROPORTION,
          "A smaller change is not made. CAFSAC's was 10%.");
  private static final Setting<Optional<Double>> LIMITS_ABOVE =
      Setting.optional(
          "limits_above",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "The SSB below which those three lapse.");

  static final BlockSpec INTERIM =
      DECLARED.add(
          block(
              "interim",
              "The years whose fishing is already decided, before the options begin.",
              false,
              INTERIM_YEARS));
  static final BlockSpec OPTION =
      DECLARED.add(
          block(
              "option",
              "One way to fish. A target by year holds for its years, and one without years for the"
                  + " rest.",
              true,
              INCREASE,
              DECREASE,
              NO_CHANGE,
              LIMITS_ABOVE));

  private static BlockSpec block(String name, String help, boolean labelled, Setting<?>... more) {
    return new BlockSpec(
        new Signature(
            name,
            help,
            Stream.concat(OptionTargets.SETTINGS.stream(), Stream.of(more)).toList(),
            List.of()),
        labelled,
        false);
  }

  static int interimYears(Settings step) {
    return step.blocks(INTERIM).stream().mapToInt(block -> block.get(INTERIM_YEARS)).sum();
  }

  static CatchOptions read(Settings step, ForecastBasis basis, Problems problems) {
    ForecastYears horizon = basis.horizon();
    OptionTargets interim =
        step.block(INTERIM)
            .map(
                block ->
                    OptionTargets.read(
                        block, new Span(horizon.first(), horizon.advice() - 1), basis, problems))
            .orElse(new OptionTargets(List.of(), List.of(), Optional.empty()));
    Map<String, Option> all = new LinkedHashMap<>();
    Map<String, HarvestRuleSetting> rules = new LinkedHashMap<>();
    UnaryOperator<List<FishingTarget>> after =
        own -> Stream.concat(interim.byYear().stream(), own.stream()).toList();
    for (Settings block : step.blocks(OPTION)) {
      String name = block.label().orElseThrow();
      problems
          .attempt(
              () ->
                  problems.apart(own -> OptionTargets.read(block, horizon.ofOptions(), basis, own)))
          .ifPresent(
              targets -> {
                all.put(
                    name,
                    new Option(
                        name, after.apply(limited(targets.byYear(), block, step, basis)), true));
                targets.rule().ifPresent(rule -> rules.put(name, rule));
              });
    }
    problems.stopOnErrors();
    ReferencePointSettings points =
        ReferencePointSettings.read(
            step,
            rules.values().stream()
                .map(HarvestRuleSetting::points)
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of()),
            basis,
            problems);
    Optional<String> usual = rules.keySet().stream().findFirst();
    if (step.get(STANDARD)) {
      Map<String, FishingTarget> standard = standard(step, points, basis, rules.isEmpty());
      standard.forEach(
          (name, target) ->
              all.putIfAbsent(
                  name,
                  new Option(
                      name, after.apply(Collections.nCopies(horizon.optional(), target)), false)));
      usual =
          usual.or(
              () ->
                  standard.keySet().stream()
                      .filter(name -> standard.get(name) instanceof FishingTarget.Rule)
                      .findFirst());
    }
    if (all.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "there is nothing to project; add option \"...\" { f = ... }, or standard_options ="
              + " true");
    }
    return new CatchOptions(interim, List.copyOf(all.values()), advice(step, all, usual), points);
  }

  private static Optional<Option> advice(
      Settings step, Map<String, Option> all, Optional<String> usual) {
    Optional<String> named = step.get(ADVICE);
    if (named.isPresent() && !all.containsKey(named.get())) {
      throw new ProblemException(
          "unknown-name",
          step.place(ADVICE),
          "unknown option '%s'; %s",
          named.get(),
          Wording.suggest(named.get(), all.keySet()));
    }
    return named.or(() -> usual).map(all::get);
  }

  private static List<FishingTarget> limited(
      List<FishingTarget> targets, Settings block, Settings step, ForecastBasis basis) {
    Optional<Setting<Optional<Double>>> limit =
        Stream.of(INCREASE, DECREASE, NO_CHANGE)
            .filter(setting -> block.get(setting).isPresent())
            .findFirst();
    if (block.get(LIMITS_ABOVE).isPresent()) {
      basis.requireSsb("limits_above", block.place(LIMITS_ABOVE));
      if (limit.isEmpty()) {
        throw new ProblemException(
            "unused-setting",
            block.place(LIMITS_ABOVE),
            "there are no limits to lapse; add max_increase, max_decrease or no_change_within");
      }
    }
    if (limit.isEmpty()) {
      return targets;
    }
    double previous =
        step.get(PREVIOUS_TAC)
            .or(() -> step.get(PREVIOUS_ADVICE))
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        block.place(limit.get()),
                        "a limit on change needs the catch to change from; add previous_tac = ..."
                            + " or previous_advice = ... to the forecast"));
    TacChangeLimits limits =
        new TacChangeLimits(
            block.get(INCREASE).orElse(Double.POSITIVE_INFINITY),
            block.get(DECREASE).orElse(1.0),
            block.get(NO_CHANGE).orElse(0.0),
            block.get(LIMITS_ABOVE).orElse(0.0));
    return IntStream.range(0, targets.size())
        .<FishingTarget>mapToObj(
            i ->
                new FishingTarget.Limited(
                    targets.get(i),
                    limits,
                    i == 0 ? OptionalDouble.of(previous) : OptionalDouble.empty()))
        .toList();
  }

  private static Map<String, FishingTarget> standard(
      Settings step, ReferencePointSettings points, ForecastBasis basis, boolean withRule) {
    Map<String, FishingTarget> rows = new LinkedHashMap<>();
    double target = points.value(ReferencePointSettings.Role.F_MSY);
    double trigger = points.value(ReferencePointSettings.Role.B_TRIGGER);
    if (withRule && !Double.isNaN(target + trigger)) {
      rows.put(
          "MSY rule",
          HarvestControlRules.ices(
              target,
              trigger,
              points
                  .first(ReferencePointSettings.Role.B_LIM)
                  .map(ReferencePointSettings.Level::value)
                  .orElse(0.0)));
    }
    points.all().values().stream()
        .filter(level -> level.role().isF())
        .forEach(level -> rows.put(level.label(), new FishingTarget.Mortality(level.value())));
    rows.put("F = 0", new FishingTarget.Mortality(0));
    if (!Double.isNaN(basis.statusQuo())) {
      rows.put("Status quo F", new FishingTarget.Multiplier(1));
    }
    step.get(PREVIOUS_TAC).ifPresent(tac -> rows.put("Previous TAC", new FishingTarget.Catch(tac)));
    Stream.of(
            ReferencePointSettings.Role.B_LIM,
            ReferencePointSettings.Role.B_PA,
            ReferencePointSettings.Role.B_TRIGGER)
        .flatMap(role -> points.first(role).stream())
        .forEach(
            level -> rows.put("SSB = " + level.label(), new FishingTarget.NextSsb(level.value())));
    return rows;
  }

  /** Those that are written, with the advice; or else all. */
  List<Option> drawn() {
    boolean anyWritten = all.stream().anyMatch(Option::written);
    return all.stream()
        .filter(option -> option.written || !anyWritten || option.equals(lead()))
        .toList();
  }

  /** The one that stands for them all where only one can. */
  Option lead() {
    return advice.orElse(all.get(0));
  }
}
