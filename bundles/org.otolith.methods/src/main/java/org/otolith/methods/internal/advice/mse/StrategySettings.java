package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.TacChangeLimits;
import org.otolith.core.internal.advice.mse.HarvestStrategy;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.projection.HarvestRuleSetting;
import org.otolith.methods.internal.shared.projection.TacLimitSettings;

/** Reads the strategies of a step, and the interim that comes before them. */
final class StrategySettings {
  /** The value of the setting f, which is either some levels or a rule. */
  private record Fishing(List<Double> levels, Optional<HarvestRuleSetting> rule) {}

  private static final Declarations CONTROLS = new Declarations();
  private static final Setting<Optional<Fishing>> F =
      CONTROLS.optional(
          "f",
          levels(Unit.NONE)
              .map(levels -> new Fishing(levels, Optional.empty()))
              .or(HarvestRuleSetting.TYPE.map(rule -> new Fishing(List.of(), Optional.of(rule)))),
          "A constant F, or a rule on the estimate of the year's stock.");
  private static final Setting<Optional<List<Double>>> EFFORT =
      CONTROLS.optional("effort", levels(Unit.NONE), "A constant effort, which q turns into F.");
  private static final Setting<Optional<List<Double>>> CATCH =
      CONTROLS.optional("catch", levels(Unit.T), "A constant catch.");
  private static final Setting<Optional<List<Double>>> ESCAPEMENT =
      CONTROLS.optional(
          "escapement",
          levels(Unit.T),
          "The stock to leave for the next year. Below it there is no fishing.");

  /** The word f_msy is read as a level of NaN. */
  private static final Setting<Optional<List<Double>>> WALTER =
      CONTROLS.optional(
          "walter_tac",
          SettingTypes.word(Map.of("f_msy", List.of(Double.NaN))).or(levels(Unit.NONE)),
          "A TAC of this share of the latest estimate of biomass. f_msy is that of a stock without"
              + " ages.");

  private static final TacLimitSettings LIMITS =
      new TacLimitSettings(
          "The most by which the TAC may exceed the last catch, such as 20%.",
          "The most by which the TAC may fall short of the last catch.",
          "A smaller change is not made.",
          "The stock below which those three lapse.");

  private static final Declarations DECIDED = new Declarations();
  private static final Setting<Optional<StrategyLevels>> FIRST_F =
      DECIDED.optional(
          "f", StrategyLevels.type(Unit.NONE), "The F of each interim year, in order or by year.");
  private static final Setting<Optional<StrategyLevels>> FIRST_EFFORT =
      DECIDED.optional(
          "effort",
          StrategyLevels.type(Unit.NONE),
          "The effort of each interim year, in place of f.");
  private static final Setting<Optional<StrategyLevels>> FIRST_CATCH =
      DECIDED.optional(
          "catch", StrategyLevels.type(Unit.T), "The catch of each interim year, in place of f.");

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Double>> PREVIOUS_TAC =
      DECLARED.optional(
          "previous_tac",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "the fit's last catch; without one the limits begin in the second year",
          "The TAC of the year before the first, for limits on the change of the TAC.");
  static final BlockSpec BLOCK =
      DECLARED.add(
          new BlockSpec(
              new Declarations(CONTROLS, SeasonSettings.FIXED_F, LIMITS.declared)
                  .signature(
                      "strategy",
                      "One way to fish. A list makes a strategy of each number, named by the label"
                          + " and the number."),
              true,
              true));
  static final BlockSpec INTERIM =
      DECLARED.block("interim", "The first years, whose fishing is already decided.", DECIDED);

  private final Settings step;
  private final OperatingModel stock;
  private final List<FishingTarget> interim = new ArrayList<>();

  StrategySettings(Settings step, OperatingModel stock, Span years) {
    this.step = step;
    this.stock = stock;
    for (Settings block : step.blocks(INTERIM)) {
      Setting<Optional<StrategyLevels>> given =
          only(block, List.of(FIRST_F, FIRST_EFFORT, FIRST_CATCH));
      List<Double> levels = block.get(given).orElseThrow().from(years.first());
      if (levels.size() >= years.size()) {
        throw new ProblemException(
            "too-few-years",
            block.place(given),
            "this leaves no year for the strategies; raise years");
      }
      for (double level : levels) {
        double f = given.equals(FIRST_EFFORT) ? level * q(block) : level;
        interim.add(
            given.equals(FIRST_CATCH)
                ? new FishingTarget.Catch(level)
                : new FishingTarget.Mortality(f));
      }
    }
  }

  private static SettingType<List<Double>> levels(Unit unit) {
    return StrategyLevels.type(unit).map(StrategyLevels::alternatives);
  }

  /** Returns the one of these settings that a block gives, and fails unless it gives just one. */
  private static <S extends Setting<?>> S only(Settings block, List<S> choices) {
    List<S> given =
        choices.stream()
            .filter(choice -> !Optional.empty().equals(block.get((Setting<?>) choice)))
            .toList();
    if (given.size() != 1) {
      throw new ProblemException(
          "conflicting-settings",
          given.isEmpty() ? block.place() : block.place(given.get(1)),
          "one thing must decide the fishing; give exactly one of %s",
          choices.stream().map(choice -> choice.name()).collect(Collectors.joining(", ")));
    }
    return given.get(0);
  }

  private double q(Settings block) {
    Optional<BiomassDynamicFit> fit =
        step.get(OperatingModel.OF).flatMap(named -> named.as(BiomassDynamicFit.class));
    Optional<Double> q =
        step.get(OperatingModel.Q).or(() -> fit.flatMap(BiomassDynamicFit::effortCatchability));
    if (q.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(EFFORT),
          "effort needs a catchability to turn it into F; add q = ... to the step");
    }
    return q.get();
  }

  List<NamedStrategy> read(Problems problems) {
    Map<String, NamedStrategy> byName = new LinkedHashMap<>();
    for (Settings block : step.blocks(BLOCK)) {
      for (NamedStrategy strategy : problems.attempt(() -> read(block)).orElse(List.of())) {
        if (byName.put(strategy.name(), strategy) != null) {
          problems.error(
              "given-twice",
              block.place(),
              "two strategies would be called '%s'; remove one, or change a label",
              strategy.name());
        }
      }
    }
    problems.stopOnErrors();
    return List.copyOf(byName.values());
  }

  private List<NamedStrategy> read(Settings block) {
    Setting<?> kind = only(block, List.<Setting<?>>of(F, EFFORT, CATCH, ESCAPEMENT, WALTER));
    String label = block.label().orElseThrow();
    Optional<HarvestRuleSetting> rule = block.get(F).flatMap(Fishing::rule);
    if (rule.isPresent()) {
      return List.of(strategy(block, label, new HarvestStrategy.Advised(rule.get().in()::apply)));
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
    List<NamedStrategy> strategies = new ArrayList<>();
    for (double written : levels) {
      double level = Double.isNaN(written) ? fMsy(block) : written;
      String name = levels.size() == 1 ? label : label + " " + NumberText.rounded(level, 6);
      strategies.add(strategy(block, name, control(block, kind, level)));
    }
    return strategies;
  }

  private double fMsy(Settings block) {
    if (stock.surplus().isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(WALTER),
          "a stock with ages has no FMSY of its own here; give the share of biomass as a number");
    }
    return stock.surplus().get().curve().fMsy();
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

  private NamedStrategy strategy(Settings block, String name, HarvestStrategy.Control control) {
    Optional<TacChangeLimits> limits = LIMITS.read(block);
    Optional<Double> steadyF =
        limits.isEmpty()
                && control instanceof HarvestStrategy.Steady steady
                && steady.target() instanceof FishingTarget.Mortality given
            ? Optional.of(given.f())
            : Optional.empty();
    Optional<Double> lastCatch =
        step.get(OperatingModel.OF).map(fit -> fit.caught(fit.years().last()));
    double previous = step.get(PREVIOUS_TAC).or(() -> lastCatch).orElse(Double.NaN);
    HarvestStrategy strategy =
        new HarvestStrategy(stock.start(block, steadyF), interim, control, limits, previous);
    return new NamedStrategy(name, block.label().orElseThrow(), steadyF, strategy);
  }
}
