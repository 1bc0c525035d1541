package org.otolith.methods.internal.forecast;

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
import org.otolith.core.internal.forecast.Target;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.Grid;
import org.otolith.methods.internal.stock.Unused;

/**
 * What one block asks of each of its years.
 *
 * @param sources where each comes from, in words
 */
record Targets(List<Target> byYear, List<String> sources, Optional<Rule> rule) {
  /** Numbers, or else a rule. */
  record Fishing(Optional<Given> given, Optional<Rule> rule) {}

  private static final Setting<Optional<Fishing>> F =
      Setting.optional(
          "f",
          Types.series(Unit.NONE)
              .describedAs("a number, a series by year")
              .map(given -> new Fishing(Optional.of(given), Optional.empty()))
              .or(Rule.TYPE.map(rule -> new Fishing(Optional.empty(), Optional.of(rule)))),
          "F itself, or a rule on the SSB of the same year.");
  private static final Setting<Optional<Given>> MULTIPLIER =
      Setting.optional("f_multiplier", Types.series(Unit.NONE), "A multiple of the status quo F.");
  private static final Setting<Optional<Given>> CATCH =
      Setting.optional("catch", Types.series(Unit.T), "The catch.");
  private static final Setting<Optional<Given>> SSB_NEXT =
      Setting.optional("ssb_next", Types.series(Unit.T), "The SSB to leave for the next year.");

  static final List<Setting<?>> SETTINGS = List.of(F, MULTIPLIER, CATCH, SSB_NEXT);

  /** One setting's targets. Those by year come before one that covers all years. */
  private record Claim(
      Setting<?> setting, String source, boolean dated, Map<Integer, Target> targets) {}

  static Targets read(Settings block, Span years, Basis basis, Problems problems) {
    Optional<Rule> rule = block.get(F).flatMap(Fishing::rule);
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
    return new Targets(
        years.stream()
            .mapToObj(
                year -> Objects.requireNonNull(chosen.get(year - years.first()).targets.get(year)))
            .toList(),
        chosen.stream().map(Claim::source).toList(),
        rule);
  }

  private static List<Claim> claims(
      Settings block, Optional<Rule> rule, Span years, Problems problems) {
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
                                Collectors.<Integer, Integer, Target>toMap(
                                    year -> year, year -> one.in().apply(year))))),
            block
                .get(F)
                .flatMap(Fishing::given)
                .map(given -> claim(F, "given", given, years, Target.Mortality::new, problems)),
            block
                .get(MULTIPLIER)
                .map(
                    given ->
                        claim(
                            MULTIPLIER,
                            "a multiple of the status quo",
                            given,
                            years,
                            Target.Multiplier::new,
                            problems)),
            block
                .get(CATCH)
                .map(
                    given ->
                        claim(CATCH, "takes the catch", given, years, Target.Catch::new, problems)),
            block
                .get(SSB_NEXT)
                .map(
                    given ->
                        claim(
                            SSB_NEXT,
                            "leaves the next SSB",
                            given,
                            years,
                            Target.NextSsb::new,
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
      Given given,
      Span years,
      DoubleFunction<Target> target,
      Problems problems) {
    boolean dated = given.table().key(Column.YEAR).isPresent();
    Map<Integer, Target> targets = new HashMap<>();
    if (!dated && given.table().rowCount() == 1) {
      ByKey.year(setting.name(), given, years, Bounds.NOT_NEGATIVE, problems)
          .forEach((year, value) -> targets.put(year, target.apply(value)));
      return new Claim(setting, source, false, targets);
    }
    SortedMap<Integer, Cell> cells = PastRecruits.byYear(setting.name(), given);
    cells
        .subMap(years.first(), years.last() + 1)
        .forEach(
            (year, cell) -> {
              if (cell.isNumber()) {
                targets.put(year, target.apply(cell.number()));
              }
            });
    Unused.years(new Grid(setting.name(), given), years, problems);
    return new Claim(setting, source, true, targets);
  }
}
