package org.otolith.methods.internal.advice.mse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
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
import org.otolith.core.internal.advice.forecast.TacChangeLimits;
import org.otolith.core.internal.advice.mse.HarvestStrategy;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.projection.HarvestRuleSetting;

/** Reads the strategies of a step. */
final class StrategySettings {
  /** Levels, or else a rule. */
  private record Fishing(List<Double> levels, Optional<HarvestRuleSetting> rule) {}

  private static final Setting<Optional<Fishing>> F =
      Setting.optional(
          "f",
          levels(Unit.NONE)
              .map(all -> new Fishing(all, Optional.empty()))
              .or(HarvestRuleSetting.TYPE.map(rule -> new Fishing(List.of(), Optional.of(rule)))),
          "A constant F, or a rule on the estimate of the year's stock.");
  private static final Setting<Optional<List<Double>>> EFFORT =
      Setting.optional("effort", levels(Unit.NONE), "A constant effort, which q turns into F.");
  private static final Setting<Optional<List<Double>>> CATCH =
      Setting.optional("catch", levels(Unit.T), "A constant catch.");
  private static final Setting<Optional<List<Double>>> ESCAPEMENT =
      Setting.optional(
          "escapement",
          levels(Unit.T),
          "The stock to leave for the next year. Below it there is no fishing.");

  /** The word stands for NaN. */
  private static final Setting<Optional<List<Double>>> WALTER =
      Setting.optional(
          "walter_tac",
          SettingTypes.word(Map.of("f_msy", List.of(Double.NaN))).or(levels(Unit.NONE)),
          "A TAC of this share of the latest estimate of biomass. f_msy is that of a stock without"
              + " ages.");

  private static final Setting<Optional<Double>> INCREASE =
      Setting.optional(
          "max_increase",
          SettingTypes.number(Bounds.between(0, 10)),
          "The most by which the TAC may exceed the last catch, such as 20%.");
  private static final Setting<Optional<Double>> DECREASE =
      Setting.optional(
          "max_decrease", SettingTypes.PROPORTION, "The most by which it may fall short of it.");
  private static final Setting<Optional<Double>> NO_CHANGE =
      Setting.optional(
          "no_change_within", SettingTypes.PROPORTION, "A smaller change is not made.");
  private static final Setting<Optional<Double>> LIMITS_ABOVE =
      Setting.optional(
          "limits_above",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "The stock below which those three lapse.");
  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<Double>> PREVIOUS_TAC =
      DECLARED.optional(
          "previous_tac",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "the fit's last catch; without one the limits begin in the second year",
          "That of the year before the first, for limits on its change.");

  static final BlockSpec BLOCK =
      DECLARED.add(
          new BlockSpec(
              Signature.of(
                  "strategy",
                  "One way to fish. A list makes a strategy of each number, named by the label and"
                      + " the number.",
                  F,
                  EFFORT,
                  CATCH,
                  ESCAPEMENT,
                  WALTER,
                  SeasonSettings.FIXED_F,
                  INCREASE,
                  DECREASE,
                  NO_CHANGE,
                  LIMITS_ABOVE),
              true,
              true));

  private static final Setting<Optional<StrategyLevels>> FIRST_F =
      Setting.optional(
          "f",
          StrategyLevels.type(Unit.NONE),
          "The F of each of those years, in order or by year.");
  private static final Setting<Optional<StrategyLevels>> FIRST_EFFORT =
      Setting.optional("effort", StrategyLevels.type(Unit.NONE), "Or their effort.");
  private static final Setting<Optional<StrategyLevels>> FIRST_CATCH =
      Setting.optional("catch", StrategyLevels.type(Unit.T), "Or their catch.");
  static final BlockSpec INTERIM =
      DECLARED.block(
          "interim",
          "The first years, whose fishing is already decided.",
          FIRST_F,
          FIRST_EFFORT,
          FIRST_CATCH);

  private final Settings step;
  private final OperatingModel stock;
  private final List<FishingTarget> interim;

  StrategySettings(Settings step, OperatingModel stock, Span years) {
    this.step = step;
    this.stock = stock;
    interim =
        step.blocks(INTERIM).stream()
            .flatMap(
                block -> {
                  Setting<Optional<StrategyLevels>> given =
                      only(block, List.of(FIRST_F, FIRST_EFFORT, FIRST_CATCH));
                  List<Double> levels = block.get(given).orElseThrow().from(years.first());
                  if (levels.size() >= years.size()) {
                    throw new ProblemException(
                        "too-few-years",
                        block.place(given),
                        "this leaves no year for the strategies; raise years");
                  }
                  return levels.stream()
                      .<FishingTarget>map(
                          level ->
                              given.equals(FIRST_CATCH)
                                  ? new FishingTarget.Catch(level)
                                  : new FishingTarget.Mortality(
                                      given.equals(FIRST_F) ? level : level * q(block)));
                })
            .toList();
  }

  private static SettingType<List<Double>> levels(Unit unit) {
    return StrategyLevels.type(unit).map(StrategyLevels::alternatives);
  }

  private static <S extends Setting<? extends Optional<?>>> S only(
      Settings block, List<S> choices) {
    List<S> given =
        choices.stream()
            .filter(one -> !Optional.empty().equals(block.get((Setting<?>) one)))
            .toList();
    if (given.size() != 1) {
      throw new ProblemException(
          "conflicting-settings",
          given.isEmpty() ? block.place() : block.place(given.get(1)),
          "one thing must decide the fishing; give exactly one of %s",
          String.join(", ", choices.stream().map(one -> one.name()).toList()));
    }
    return given.get(0);
  }

  private double q(Settings block) {
    return step.get(OperatingModel.Q)
        .or(
            () ->
                step.get(OperatingModel.OF)
                    .flatMap(fit -> fit.as(BiomassDynamicFit.class))
                    .flatMap(BiomassDynamicFit::effortCatchability))
        .orElseThrow(
            () ->
                new ProblemException(
                    "missing-setting",
                    block.place(EFFORT),
                    "effort needs a catchability to turn it into F; add q = ... to the step"));
  }

  List<NamedStrategy> read(Problems problems) {
    Map<String, NamedStrategy> all = new LinkedHashMap<>();
    for (Settings block : step.blocks(BLOCK)) {
      for (NamedStrategy one : problems.attempt(() -> read(block)).orElse(List.of())) {
        if (all.put(one.name(), one) != null) {
          problems.error(
              "given-twice",
              block.place(),
              "two strategies would be called '%s'; remove one, or change a label",
              one.name());
        }
      }
    }
    problems.stopOnErrors();
    return List.copyOf(all.values());
  }

  private List<NamedStrategy> read(Settings block) {
    Setting<? extends Optional<?>> kind =
        only(block, List.<Setting<? extends Optional<?>>>of(F, EFFORT, CATCH, ESCAPEMENT, WALTER));
    String label = block.label().orElseThrow();
    Optional<HarvestRuleSetting> rule = block.get(F).flatMap(Fishing::rule);
    if (rule.isPresent()) {
      return List.of(candidate(block, label, new HarvestStrategy.Advised(rule.get().in()::apply)));
    }
    List<Double> levels =
        block
            .get(F)
            .map(Fishing::levels)
            .or(() -> block.get(EFFORT))
            .or(() -> block.get(CATCH))
            .or(() -> block.get(ESCAPEMENT))
            .or(() -> block.get(WALTER))
            .orElseThrow();
    return levels.stream()
        .map(level -> Double.isNaN(level) ? fMsy(block) : level)
        .map(
            level ->
                candidate(
                    block,
                    levels.size() == 1 ? label : label + " " + NumberText.rounded(level, 6),
                    control(block, kind, level)))
        .toList();
  }

  private double fMsy(Settings block) {
    return stock
        .surplus()
        .orElseThrow(
            () ->
                new ProblemException(
                    "missing-setting",
                    block.place(WALTER),
                    "a stock with ages has no FMSY of its own here; give the share of biomass as a"
                        + " number"))
        .curve()
        .fMsy();
  }

  private HarvestStrategy.Control control(Settings block, Setting<?> kind, double level) {
    if (kind.equals(ESCAPEMENT)) {
      return new HarvestStrategy.Advised(year -> new FishingTarget.NextSsb(level));
    }
    if (kind.equals(WALTER)) {
      return new HarvestStrategy.Share(level);
    }
    if (kind.equals(CATCH)) {
      return new HarvestStrategy.Steady(new FishingTarget.Catch(level));
    }
    double f = kind.equals(F) ? level : level * q(block);
    if (f > step.get(OperatingModel.MAX_F)) {
      throw new ProblemException(
          "out-of-range",
          block.place(kind),
          "this is an F of %s, which is above max_f; check it and any q, or raise max_f",
          NumberText.rounded(f, 4));
    }
    return new HarvestStrategy.Steady(new FishingTarget.Mortality(f));
  }

  private NamedStrategy candidate(Settings block, String name, HarvestStrategy.Control control) {
    boolean limited =
        Stream.of(INCREASE, DECREASE, NO_CHANGE)
            .anyMatch(setting -> block.get(setting).isPresent());
    if (!limited && block.get(LIMITS_ABOVE).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          block.place(LIMITS_ABOVE),
          "there are no limits to lapse; add max_increase, max_decrease or no_change_within, or"
              + " remove this");
    }
    Optional<TacChangeLimits> limits =
        limited
            ? Optional.of(
                new TacChangeLimits(
                    block.get(INCREASE).orElse(Double.POSITIVE_INFINITY),
                    block.get(DECREASE).orElse(1.0),
                    block.get(NO_CHANGE).orElse(0.0),
                    block.get(LIMITS_ABOVE).orElse(0.0)))
            : Optional.empty();
    Optional<Double> steadyF =
        !limited
                && control instanceof HarvestStrategy.Steady steady
                && steady.target() instanceof FishingTarget.Mortality given
            ? Optional.of(given.f())
            : Optional.empty();
    double previous =
        step.get(PREVIOUS_TAC)
            .or(() -> step.get(OperatingModel.OF).map(fit -> fit.caught(fit.years().last())))
            .orElse(Double.NaN);
    return new NamedStrategy(
        name,
        block.label().orElseThrow(),
        steadyF,
        new HarvestStrategy(stock.start(block, steadyF), interim, control, limits, previous));
  }
}
