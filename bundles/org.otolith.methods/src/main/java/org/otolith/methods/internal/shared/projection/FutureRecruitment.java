package org.otolith.methods.internal.shared.projection;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;
import org.otolith.core.internal.referencepoints.recruitment.ResampledRecruitment;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.recruitment.StockRecruitSettings;

/**
 * Where the recruits of each year come from.
 *
 * @param byYear lacks the year after the last fishing if nothing says, and its recruits do not
 *     spawn
 */
public record FutureRecruitment(SortedMap<Integer, Source> byYear) {
  private static final String GIVEN = "given";
  private static final String STARTING = "starting numbers";

  /** One way to know recruits, which may cover only some years. */
  public record Source(
      String description,
      IntFunction<Optional<RecruitmentModel>> in,
      Optional<StockRecruitProduct> relation) {
    public boolean isFixed() {
      return relation
          .map(one -> !one.isRandom())
          .orElse(description.equals(GIVEN) || description.equals(STARTING));
    }
  }

  /** One as it is written. A call is read once the fit is known. */
  record Written(BiFunction<Optional<AgeStructuredFit>, Problems, Source> read, Place place) {}

  private static final SettingType<Written> ONE =
      written(SettingTypes.series(Unit.THOUSANDS), (given, fit, problems) -> given(given))
          .or(
              written(
                  PastRecruitmentSources.CALLS,
                  (call, fit, problems) ->
                      new PastRecruitmentSources(call, fit, problems).source()))
          .or(
              written(
                  StockRecruitSettings.TYPE,
                  (relation, fit, problems) ->
                      new Source(
                          relation.description(),
                          year -> Optional.of(relation.model()),
                          Optional.of(relation))));

  public static final Setting<Optional<List<Written>>> SETTING =
      Setting.optional(
          "recruitment",
          new ValueType<>(
              "a number, a series by year, geometric_mean(...), arithmetic_mean(...),"
                  + " from_index(...), a stock_recruit step, a curve such as ricker(...), or a"
                  + " list of such",
              ValueType.of(ONE).words(),
              ValueType.of(ONE).calls(),
              ValueType.of(ONE).accepts(),
              (located, setting) ->
                  ValueType.of(SettingTypes.some(ONE)).accepts().test(located.value())
                      ? ValueType.of(SettingTypes.some(ONE)).read(located, setting)
                      : List.of(ValueType.of(ONE).read(located, setting))),
          "required, but for a production fit",
          "Recruits at the first age. Of a list, each year takes the first that covers it.");

  @FunctionalInterface
  private interface Reader<T> {
    Source read(T value, Optional<AgeStructuredFit> fit, Problems problems);
  }

  private static <T> SettingType<Written> written(SettingType<T> type, Reader<T> reader) {
    return new ValueType<>(
        type.description(),
        ValueType.of(type).words(),
        ValueType.of(type).calls(),
        ValueType.of(type).accepts(),
        (located, setting) -> {
          T value = ValueType.of(type).read(located, setting);
          return new Written((fit, problems) -> reader.read(value, fit, problems), located.place());
        });
  }

  private static Source given(LocatedTable given) {
    if (given.table().key(Column.YEAR).isEmpty() && given.table().rowCount() == 1) {
      double recruits = given.table().onlyValues(given.place()).cell(0).number();
      if (!(recruits >= 0)) {
        throw new ProblemException(
            "out-of-range", given.place(), "recruitment must be a number of 0 or more; correct it");
      }
      return fixed(GIVEN, year -> recruits);
    }
    SortedMap<Integer, Cell> cells = PastRecruitmentSources.byYear("recruitment", given);
    return fixed(GIVEN, year -> cells.getOrDefault(year, Cell.EMPTY).number());
  }

  private static Source fixed(String description, IntToDoubleFunction recruits) {
    return new Source(
        description,
        year ->
            Double.isNaN(recruits.applyAsDouble(year))
                ? Optional.empty()
                : Optional.of(ResampledRecruitment.fixed(recruits.applyAsDouble(year))),
        Optional.empty());
  }

  /**
   * Gives each year its source.
   *
   * @param lastSpawn whether the recruits of the year after the last fishing count in its SSB
   */
  public static FutureRecruitment read(
      Settings step,
      Optional<AgeStructuredFit> fit,
      StartingNumbers start,
      ForecastYears horizon,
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
    return new FutureRecruitment(byYear);
  }

  public boolean isKnown(int year) {
    return byYear.containsKey(year);
  }

  public Source of(int year) {
    return Objects.requireNonNull(byYear.get(year));
  }

  public List<RecruitmentModel> over(Span years) {
    return years.stream()
        .mapToObj(
            year ->
                isKnown(year)
                    ? of(year).in.apply(year).orElseThrow()
                    : ResampledRecruitment.fixed(0))
        .toList();
  }

  /** The years whose recruits depend on their parents. */
  public List<Integer> spawned() {
    return byYear.keySet().stream()
        .filter(year -> of(year).relation.filter(StockRecruitProduct::needsSsb).isPresent())
        .toList();
  }
}
