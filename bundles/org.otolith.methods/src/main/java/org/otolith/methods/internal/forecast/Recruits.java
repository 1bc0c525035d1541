package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.recruitment.Recruitment;
import org.otolith.core.internal.recruitment.Resampled;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.recruitment.Relation;
import org.otolith.methods.internal.recruitment.Relations;

/**
 * Where the recruits of each year come from.
 *
 * @param byYear lacks the year after the last fishing if nothing says, and its recruits do not
 *     spawn
 */
record Recruits(SortedMap<Integer, Source> byYear) {
  private static final String GIVEN = "given";
  private static final String STARTING = "starting numbers";

  /** One way to know recruits, which may cover only some years. */
  record Source(
      String description, IntFunction<Optional<Recruitment>> in, Optional<Relation> relation) {
    boolean isFixed() {
      return relation
          .map(one -> !one.isRandom())
          .orElse(description.equals(GIVEN) || description.equals(STARTING));
    }
  }

  /** One as it is written. A call is read once the fit is known. */
  record Written(BiFunction<Optional<AgeStructuredFit>, Problems, Source> read, Place place) {}

  private static final Type<Written> ONE =
      written(Types.series(Unit.THOUSANDS), (given, fit, problems) -> given(given))
          .or(
              written(
                  PastRecruits.CALLS,
                  (call, fit, problems) -> new PastRecruits(call, fit, problems).source()))
          .or(
              written(
                  Relations.TYPE,
                  (relation, fit, problems) ->
                      new Source(
                          relation.description(),
                          year -> Optional.of(relation.model()),
                          Optional.of(relation))));

  static final Setting<Optional<List<Written>>> SETTING =
      Setting.optional(
              "recruitment",
              new Type<>(
                  "a number, a series by year, geometric_mean(...), arithmetic_mean(...),"
                      + " from_index(...), a stock_recruit step, a curve such as ricker(...), or a"
                      + " list of such",
                  ONE.words(),
                  ONE.calls(),
                  ONE.accepts(),
                  (located, setting) ->
                      Types.some(ONE).accepts().test(located.value())
                          ? Types.some(ONE).read(located, setting)
                          : List.of(ONE.read(located, setting))),
              "Recruits at the first age. Of a list, each year takes the first that covers it.")
          .whenUnset("required, but for a production fit");

  @FunctionalInterface
  private interface Reader<T> {
    Source read(T value, Optional<AgeStructuredFit> fit, Problems problems);
  }

  private static <T> Type<Written> written(Type<T> type, Reader<T> reader) {
    return new Type<>(
        type.description(),
        type.words(),
        type.calls(),
        type.accepts(),
        (located, setting) -> {
          T value = type.read(located, setting);
          return new Written((fit, problems) -> reader.read(value, fit, problems), located.place());
        });
  }

  private static Source given(Given given) {
    if (given.table().key(Column.YEAR).isEmpty() && given.table().rowCount() == 1) {
      double recruits = given.table().onlyValues(given.place()).cell(0).number();
      if (!(recruits >= 0)) {
        throw new ProblemException(
            "out-of-range", given.place(), "recruitment must be a number of 0 or more; correct it");
      }
      return fixed(GIVEN, year -> recruits);
    }
    SortedMap<Integer, Cell> cells = PastRecruits.byYear("recruitment", given);
    return fixed(GIVEN, year -> cells.getOrDefault(year, Cell.EMPTY).number());
  }

  private static Source fixed(String description, IntToDoubleFunction recruits) {
    return new Source(
        description,
        year ->
            Double.isNaN(recruits.applyAsDouble(year))
                ? Optional.empty()
                : Optional.of(Resampled.fixed(recruits.applyAsDouble(year))),
        Optional.empty());
  }

  /**
   * Gives each year its source.
   *
   * @param lastSpawn whether the recruits of the year after the last fishing count in its SSB
   */
  static Recruits read(
      Settings step,
      Optional<AgeStructuredFit> fit,
      Start start,
      Horizon horizon,
      boolean lastSpawn,
      Problems problems) {
    SortedMap<Integer, Source> byYear = new TreeMap<>();
    start
        .recruits()
        .ifPresent(recruits -> byYear.put(horizon.first(), fixed(STARTING, year -> recruits)));
    for (Written written :
        step.get(SETTING)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        step.place(),
                        "forecast needs 'recruitment'; add recruitment = ..., such as a number or"
                            + " geometric_mean(...)"))) {
      Source source = written.read.apply(fit, problems);
      source.relation.ifPresent(
          relation -> relation.requireAge(start.schedule().firstAge(), written.place));
      List<Integer> open =
          horizon.all().stream().filter(year -> !byYear.containsKey(year)).boxed().toList();
      List<Integer> covered =
          open.stream().filter(year -> source.in.apply(year).isPresent()).toList();
      if (covered.isEmpty()) {
        throw new ProblemException(
            "conflicting-settings",
            written.place,
            "%s",
            open.isEmpty()
                ? "what comes before this covers every year, so it would go unused; remove it, or"
                    + " give years, as in [["
                    + horizon.first()
                    + " = 900], 800]"
                : "this gives no recruits for "
                    + Wording.runs(Column.YEAR, open)
                    + "; supply some of those, or remove it");
      }
      covered.forEach(year -> byYear.put(year, source));
    }
    List<Integer> lacked =
        (lastSpawn ? horizon.all() : horizon.fished())
            .stream().filter(year -> !byYear.containsKey(year)).boxed().toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(SETTING),
          "recruitment lacks %s; supply them, or add a source for the rest, as in [x,"
              + " geometric_mean(...)]",
          Wording.runs(Column.YEAR, lacked));
    }
    return new Recruits(byYear);
  }

  boolean isKnown(int year) {
    return byYear.containsKey(year);
  }

  Source of(int year) {
    return Objects.requireNonNull(byYear.get(year));
  }

  List<Recruitment> over(Span years) {
    return years.stream()
        .mapToObj(
            year -> isKnown(year) ? of(year).in.apply(year).orElseThrow() : Resampled.fixed(0))
        .toList();
  }

  /** The years whose recruits depend on their parents. */
  List<Integer> spawned() {
    return byYear.keySet().stream()
        .filter(year -> of(year).relation.filter(Relation::needsSsb).isPresent())
        .toList();
  }
}
