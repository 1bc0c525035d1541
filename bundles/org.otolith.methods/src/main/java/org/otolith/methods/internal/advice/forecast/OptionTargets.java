package org.otolith.methods.internal.advice.forecast;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.projection.HarvestRuleSetting;
import org.otolith.methods.internal.shared.projection.PastRecruitmentSources;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * What one block asks of each of its years.
 *
 * @param sources where each comes from, in words
 */
record OptionTargets(
    List<FishingTarget> byYear, List<String> sources, Optional<HarvestRuleSetting> rule) {
  /** Numbers, or else a rule. */
  record Fishing(Optional<LocatedTable> given, Optional<HarvestRuleSetting> rule) {}

  private static final Setting<Optional<Fishing>> F =
      Setting.optional(
          "f",
          SettingTypes.series(Unit.NONE)
              .describedAs("a number, a series by year")
              .map(given -> new Fishing(Optional.of(given), Optional.empty()))
              .or(
                  HarvestRuleSetting.TYPE.map(
                      rule -> new Fishing(Optional.empty(), Optional.of(rule)))),
          "F itself, or a rule on the SSB of the same year.");
  private static final Setting<Optional<LocatedTable>> MULTIPLIER =
      Setting.optional(
          "f_multiplier", SettingTypes.series(Unit.NONE), "A multiple of the status quo F.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      Setting.optional("catch", SettingTypes.series(Unit.T), "The catch.");
  private static final Setting<Optional<LocatedTable>> SSB_NEXT =
      Setting.optional(
          "ssb_next", SettingTypes.series(Unit.T), "The SSB to leave for the next year.");

  static final List<Setting<?>> SETTINGS = List.of(F, MULTIPLIER, CATCH, SSB_NEXT);

  /** One setting's targets. Those by year come before one that covers all years. */
  private record Claim(
      Setting<?> setting, String source, boolean dated, Map<Integer, FishingTarget> targets) {}

  static OptionTargets read(Settings block, Span years, ForecastBasis basis, Problems problems) {
    Optional<HarvestRuleSetting> rule = block.get(F).flatMap(Fishing::rule);
    if (rule.isPresent() || block.get(SSB_NEXT).isPresent()) {
      basis.requireSsb(
          rule.isPresent() ? "a rule" : "ssb_next", block.place(rule.isPresent() ? F : SSB_NEXT));
    }
    if (block.get(MULTIPLIER).isPresent() && Double.isNaN(basis.statusQuo())) {
      throw new ProblemException(
          "missing-setting",
          block.place(MULTIPLIER),
          "without a fit there is no F to multiply; add status_quo = ... to the forecast");
    }
    List<Claim> claims = claims(block, rule, years, problems);
    List<Claim> chosen = years.stream().mapToObj(year -> choose(claims, year, block)).toList();
    claims.stream()
        .filter(claim -> !chosen.contains(claim))
        .forEach(
            claim ->
                problems.error(
                    "unused-setting",
                    block.place(claim.setting),
                    "%s decides none of %s; remove it, or give it some of those",
                    claim.setting.name(),
                    Wording.runs(Column.YEAR, years.stream().boxed().toList())));
    problems.stopOnErrors();
    return new OptionTargets(
        years.stream()
            .mapToObj(
                year -> Objects.requireNonNull(chosen.get(year - years.first()).targets.get(year)))
            .toList(),
        chosen.stream().map(Claim::source).toList(),
        rule);
  }

  private static List<Claim> claims(
      Settings block, Optional<HarvestRuleSetting> rule, Span years, Problems problems) {
    return Stream.of(
            rule.map(
                one ->
                    new Claim(
                        F,
                        one.description(),
                        false,
                        years.stream()
                            .boxed()
                            .collect(
                                Collectors.<Integer, Integer, FishingTarget>toMap(
                                    year -> year, year -> one.in().apply(year))))),
            block
                .get(F)
                .flatMap(Fishing::given)
                .map(
                    given ->
                        claim(F, "given", given, years, FishingTarget.Mortality::new, problems)),
            block
                .get(MULTIPLIER)
                .map(
                    given ->
                        claim(
                            MULTIPLIER,
                            "a multiple of the status quo",
                            given,
                            years,
                            FishingTarget.Multiplier::new,
                            problems)),
            block
                .get(CATCH)
                .map(
                    given ->
                        claim(
                            CATCH,
                            "takes the catch",
                            given,
                            years,
                            FishingTarget.Catch::new,
                            problems)),
            block
                .get(SSB_NEXT)
                .map(
                    given ->
                        claim(
                            SSB_NEXT,
                            "leaves the next SSB",
                            given,
                            years,
                            FishingTarget.NextSsb::new,
                            problems)))
        .flatMap(Optional::stream)
        .sorted(Comparator.comparing(claim -> !claim.dated))
        .toList();
  }

  private static Claim choose(List<Claim> claims, int year, Settings block) {
    List<Claim> own = claims.stream().filter(claim -> claim.targets.containsKey(year)).toList();
    if (own.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "nothing decides the fishing of %s; give it f, f_multiplier, catch or ssb_next",
          year);
    }
    if (own.size() > 1 && own.get(0).dated == own.get(1).dated) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(own.get(1).setting),
          "both %s and %s would decide %s; keep one, or give each its own years",
          own.get(0).setting.name(),
          own.get(1).setting.name(),
          year);
    }
    return own.get(0);
  }

  private static Claim claim(
      Setting<?> setting,
      String source,
      LocatedTable given,
      Span years,
      DoubleFunction<FishingTarget> target,
      Problems problems) {
    boolean dated = given.table().key(Column.YEAR).isPresent();
    Map<Integer, FishingTarget> targets = new HashMap<>();
    if (!dated && given.table().rowCount() == 1) {
      ValuesByAgeOrYear.year(setting.name(), given, years, Bounds.NOT_NEGATIVE, problems)
          .forEach((year, value) -> targets.put(year, target.apply(value)));
      return new Claim(setting, source, false, targets);
    }
    SortedMap<Integer, Cell> cells = PastRecruitmentSources.byYear(setting.name(), given);
    cells
        .subMap(years.first(), years.last() + 1)
        .forEach(
            (year, cell) -> {
              if (cell.isNumber()) {
                targets.put(year, target.apply(cell.number()));
              }
            });
    UnusedDataNotes.years(new YearAgeGrid(setting.name(), given), years, problems);
    return new Claim(setting, source, true, targets);
  }
}
