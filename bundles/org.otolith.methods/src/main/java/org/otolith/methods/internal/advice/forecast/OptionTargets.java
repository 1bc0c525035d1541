package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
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
 * @param sources where the target of each year comes from, in words
 */
record OptionTargets(
    List<FishingTarget> byYear, List<String> sources, Optional<HarvestRuleSetting> rule) {
  static final OptionTargets NONE = new OptionTargets(List.of(), List.of(), Optional.empty());

  /** The value of the setting f, which is either numbers or a rule. */
  private record Fishing(Optional<LocatedTable> given, Optional<HarvestRuleSetting> rule) {}

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Fishing>> F =
      DECLARED.optional(
          "f",
          SettingTypes.series(Unit.NONE)
              .describedAs("a number, a series by year")
              .map(given -> new Fishing(Optional.of(given), Optional.empty()))
              .or(
                  HarvestRuleSetting.TYPE.map(
                      rule -> new Fishing(Optional.empty(), Optional.of(rule)))),
          "F itself, or a rule on the SSB of the same year.");
  private static final Setting<Optional<LocatedTable>> MULTIPLIER =
      DECLARED.optional(
          "f_multiplier", SettingTypes.series(Unit.NONE), "A multiple of the status quo F.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      DECLARED.optional("catch", SettingTypes.series(Unit.T), "The catch.");
  private static final Setting<Optional<LocatedTable>> SSB_NEXT =
      DECLARED.optional(
          "ssb_next", SettingTypes.series(Unit.T), "The SSB to leave for the next year.");

  /**
   * The targets of one setting. Those that name their years win over those that cover all years.
   */
  private record Claim(
      Setting<?> setting, String source, boolean dated, Map<Integer, FishingTarget> targets) {}

  /** Collects the claims of one block on its years. */
  private record Claims(Span years, Problems problems, List<Claim> all) {
    void add(
        Setting<?> setting,
        Optional<LocatedTable> written,
        String source,
        DoubleFunction<FishingTarget> target) {
      if (written.isEmpty()) {
        return;
      }
      LocatedTable given = written.get();
      boolean dated = given.table().key(Column.YEAR).isPresent() || given.table().rowCount() != 1;
      Map<Integer, FishingTarget> targets = new HashMap<>();
      if (dated) {
        SortedMap<Integer, Cell> cells = PastRecruitmentSources.byYear(setting.name(), given);
        for (int year : years.where(year -> cells.getOrDefault(year, Cell.EMPTY).isNumber())) {
          targets.put(year, target.apply(cells.getOrDefault(year, Cell.EMPTY).number()));
        }
        UnusedDataNotes.years(new YearAgeGrid(setting.name(), given), years, problems);
      } else {
        ValuesByAgeOrYear.year(setting.name(), given, years, Bounds.NOT_NEGATIVE, problems)
            .forEach((year, value) -> targets.put(year, target.apply(value)));
      }
      all.add(new Claim(setting, source, dated, targets));
    }

    void add(HarvestRuleSetting rule) {
      Map<Integer, FishingTarget> targets = new HashMap<>();
      years.forEach(year -> targets.put(year, rule.in().apply(year)));
      all.add(new Claim(F, rule.description(), false, targets));
    }

    Claim deciding(int year, Settings block) {
      List<Claim> rivals = all.stream().filter(claim -> claim.targets.containsKey(year)).toList();
      if (rivals.isEmpty()) {
        throw new ProblemException(
            "missing-setting",
            block.place(),
            "nothing decides the fishing of %s; give it f, f_multiplier, catch or ssb_next",
            year);
      }
      if (rivals.size() > 1 && rivals.get(0).dated == rivals.get(1).dated) {
        throw new ProblemException(
            "conflicting-settings",
            block.place(rivals.get(1).setting),
            "both %s and %s would decide %s; keep one, or give each its own years",
            rivals.get(0).setting.name(),
            rivals.get(1).setting.name(),
            year);
      }
      return rivals.get(0);
    }
  }

  static OptionTargets read(Settings block, Span years, ForecastBasis basis, Problems problems) {
    Optional<HarvestRuleSetting> rule = block.get(F).flatMap(Fishing::rule);
    if (rule.isPresent()) {
      basis.requireSsb("a rule", block.place(F));
    } else if (block.get(SSB_NEXT).isPresent()) {
      basis.requireSsb("ssb_next", block.place(SSB_NEXT));
    }
    if (block.get(MULTIPLIER).isPresent() && Double.isNaN(basis.statusQuo())) {
      throw new ProblemException(
          "missing-setting",
          block.place(MULTIPLIER),
          "without a fit there is no F to multiply; add status_quo = ... to the forecast");
    }
    Claims claims = new Claims(years, problems, new ArrayList<>());
    rule.ifPresent(claims::add);
    claims.add(F, block.get(F).flatMap(Fishing::given), "given", FishingTarget.Mortality::new);
    claims.add(
        MULTIPLIER,
        block.get(MULTIPLIER),
        "a multiple of the status quo",
        FishingTarget.Multiplier::new);
    claims.add(CATCH, block.get(CATCH), "takes the catch", FishingTarget.Catch::new);
    claims.add(SSB_NEXT, block.get(SSB_NEXT), "leaves the next SSB", FishingTarget.NextSsb::new);
    claims.all.sort(Comparator.comparing(claim -> !claim.dated));

    List<Claim> chosen = new ArrayList<>();
    List<FishingTarget> targets = new ArrayList<>();
    for (int year : years) {
      Claim claim = claims.deciding(year, block);
      chosen.add(claim);
      targets.add(Objects.requireNonNull(claim.targets.get(year)));
    }
    for (Claim claim : claims.all) {
      if (!chosen.contains(claim)) {
        problems.error(
            "unused-setting",
            block.place(claim.setting),
            "%s decides none of %s; remove it, or give it some of those",
            claim.setting.name(),
            Wording.runs(Column.YEAR, years.stream().boxed().toList()));
      }
    }
    problems.stopOnErrors();
    return new OptionTargets(targets, chosen.stream().map(Claim::source).toList(), rule);
  }

  /** Returns these targets followed by those of later years. */
  List<FishingTarget> then(List<FishingTarget> later) {
    return Stream.concat(byYear.stream(), later.stream()).toList();
  }
}
