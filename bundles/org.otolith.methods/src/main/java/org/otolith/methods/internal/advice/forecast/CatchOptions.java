package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.HarvestControlRules;
import org.otolith.core.internal.advice.forecast.TacChangeLimits;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.HarvestRuleSetting;
import org.otolith.methods.internal.shared.projection.ReferencePoint;
import org.otolith.methods.internal.shared.projection.ReferencePoint.Role;
import org.otolith.methods.internal.shared.projection.TacLimitSettings;

/**
 * The interim, and the ways to fish after it.
 *
 * @param advice the option that is advised, if any is
 */
record CatchOptions(
    OptionTargets interim,
    List<CatchOption> all,
    Optional<CatchOption> advice,
    ReferencePoints points) {
  private static final SettingType<Integer> COUNT = SettingTypes.whole(Bounds.between(1, 200));
  private static final SettingType<Double> CATCH = SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE);
  private static final Setting<Integer> INTERIM_YEARS =
      Setting.number("years", COUNT, 1, "The number of interim years.");
  private static final TacLimitSettings LIMITS =
      new TacLimitSettings(
          "The most by which the catch may rise in a year, such as 20%.",
          "The most by which the catch may fall in a year.",
          "A smaller change is not made. CAFSAC's was 10%.",
          "The SSB below which the limits on change lapse.");

  static final Declarations DECLARED = new Declarations();
  static final Setting<Integer> YEARS =
      DECLARED.number("years", COUNT, 1, "How many years each option covers.");
  static final Setting<Boolean> STANDARD =
      DECLARED.flag(
          "standard_options",
          false,
          "Whether to add the usual rows of an ICES table, as far as the reference points allow.");
  private static final Setting<Optional<String>> ADVICE =
      DECLARED.optional(
          "advice",
          SettingTypes.TEXT,
          "the first with a rule",
          "The option that the advice sheet states and draws.");
  static final Setting<Optional<Double>> PREVIOUS_ADVICE =
      DECLARED.optional(
          "previous_advice", CATCH, "The catch advised for the year before the options.");
  static final Setting<Optional<Double>> PREVIOUS_TAC =
      DECLARED.optional("previous_tac", CATCH, "The TAC of the year before the options.");
  static final BlockSpec INTERIM =
      DECLARED.block(
          "interim",
          "The years whose fishing is already decided, before the options begin.",
          OptionTargets.DECLARED,
          INTERIM_YEARS);
  static final BlockSpec OPTION =
      DECLARED.labelledBlock(
          "option",
          "One way to fish. A target by year holds for its years, and one without years for the"
              + " rest.",
          OptionTargets.DECLARED,
          LIMITS.declared);

  static int interimYears(Settings step) {
    return step.block(INTERIM).map(block -> block.get(INTERIM_YEARS)).orElse(0);
  }

  static Place interimPlace(Settings step) {
    return step.block(INTERIM).orElseThrow().place();
  }

  static CatchOptions read(Settings step, ForecastBasis basis, Problems problems) {
    ForecastYears horizon = basis.horizon();
    OptionTargets interim =
        step.block(INTERIM)
            .map(block -> OptionTargets.read(block, horizon.ofInterim(), basis, problems))
            .orElse(OptionTargets.NONE);
    Map<String, CatchOption> all = new LinkedHashMap<>();
    Map<String, HarvestRuleSetting> rules = new LinkedHashMap<>();
    for (Settings block : step.blocks(OPTION)) {
      String name = block.label().orElseThrow();
      Function<Problems, OptionTargets> reading =
          found -> OptionTargets.read(block, horizon.ofOptions(), basis, found);
      Optional<OptionTargets> targets = problems.attempt(() -> problems.apart(reading));
      if (targets.isPresent()) {
        List<FishingTarget> limited = limited(targets.get().byYear(), block, step, basis);
        all.put(name, new CatchOption(name, interim.then(limited), true));
        targets.get().rule().ifPresent(rule -> rules.put(name, rule));
      }
    }
    problems.stopOnErrors();
    List<ReferencePoint> ofRule =
        rules.values().stream()
            .map(HarvestRuleSetting::points)
            .filter(named -> !named.isEmpty())
            .findFirst()
            .orElse(List.of());
    ReferencePoints points = ReferencePoints.read(step, ofRule, basis, problems);
    List<String> ruleNames = new ArrayList<>(rules.keySet());
    if (step.get(STANDARD)) {
      standard(step, points, basis, rules.isEmpty())
          .forEach(
              (name, target) -> {
                List<FishingTarget> targets = Collections.nCopies(horizon.optional(), target);
                all.putIfAbsent(name, new CatchOption(name, interim.then(targets), false));
                if (target instanceof FishingTarget.Rule) {
                  ruleNames.add(name);
                }
              });
    }
    if (all.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "there is nothing to project; add option \"...\" { f = ... }, or standard_options ="
              + " true");
    }
    Optional<String> advised = step.get(ADVICE).or(() -> ruleNames.stream().findFirst());
    if (advised.isPresent() && !all.containsKey(advised.get())) {
      throw new ProblemException(
          "unknown-name",
          step.place(ADVICE),
          "unknown option '%s'; %s",
          advised.get(),
          Wording.suggest(advised.get(), all.keySet()));
    }
    return new CatchOptions(interim, List.copyOf(all.values()), advised.map(all::get), points);
  }

  private static List<FishingTarget> limited(
      List<FishingTarget> targets, Settings block, Settings step, ForecastBasis basis) {
    if (block.get(LIMITS.limitsAbove).isPresent()) {
      basis.requireSsb("limits_above", block.place(LIMITS.limitsAbove));
    }
    Optional<TacChangeLimits> limits = LIMITS.read(block);
    if (limits.isEmpty()) {
      return targets;
    }
    Optional<Double> previous = step.get(PREVIOUS_TAC).or(() -> step.get(PREVIOUS_ADVICE));
    if (previous.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          LIMITS.firstPlace(block).orElseThrow(),
          "a limit on change needs the catch to change from; add previous_tac = ... or"
              + " previous_advice = ... to the forecast");
    }
    List<FishingTarget> limited = new ArrayList<>();
    for (FishingTarget target : targets) {
      OptionalDouble from =
          limited.isEmpty() ? OptionalDouble.of(previous.get()) : OptionalDouble.empty();
      limited.add(new FishingTarget.Limited(target, limits.get(), from));
    }
    return limited;
  }

  /** Returns the usual rows of an ICES table of catch options. */
  private static Map<String, FishingTarget> standard(
      Settings step, ReferencePoints points, ForecastBasis basis, boolean withRule) {
    Map<String, FishingTarget> rows = new LinkedHashMap<>();
    double target = points.value(Role.F_MSY);
    double trigger = points.value(Role.B_TRIGGER);
    if (withRule && !Double.isNaN(target + trigger)) {
      double floor = points.first(Role.B_LIM).map(ReferencePoint::value).orElse(0.0);
      rows.put("MSY rule", HarvestControlRules.ices(target, trigger, floor));
    }
    points.all().values().stream()
        .filter(point -> point.role().isF())
        .forEach(point -> rows.put(point.label(), new FishingTarget.Mortality(point.value())));
    rows.put("F = 0", new FishingTarget.Mortality(0));
    if (!Double.isNaN(basis.statusQuo())) {
      rows.put("Status quo F", new FishingTarget.Multiplier(1));
    }
    step.get(PREVIOUS_TAC).ifPresent(tac -> rows.put("Previous TAC", new FishingTarget.Catch(tac)));
    Stream.of(Role.B_LIM, Role.B_PA, Role.B_TRIGGER)
        .flatMap(role -> points.first(role).stream())
        .forEach(
            point -> rows.put("SSB = " + point.label(), new FishingTarget.NextSsb(point.value())));
    return rows;
  }

  /** Returns the options that are written, with the advised one; or all if none is written. */
  List<CatchOption> drawn() {
    boolean anyWritten = all.stream().anyMatch(CatchOption::written);
    return all.stream()
        .filter(option -> option.written() || !anyWritten || option.equals(lead()))
        .toList();
  }

  /** Returns the option that stands for them all where only one can be shown. */
  CatchOption lead() {
    return advice.orElse(all.get(0));
  }
}
