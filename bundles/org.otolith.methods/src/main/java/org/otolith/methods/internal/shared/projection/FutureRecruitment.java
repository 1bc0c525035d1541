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
 * Where the recruits of each year of a forecast come from.
 *
 * @param byYear lacks the year after the last fishing, if nothing covers that year and its recruits
 *     do not spawn
 */
public record FutureRecruitment(SortedMap<Integer, Source> byYear) {
  /**
   * One way to know recruits, which may cover only some years.
   *
   * @param isFixed whether the recruits are the same in every replicate
   */
  public record Source(
      String description,
      IntFunction<Optional<RecruitmentModel>> in,
      Optional<StockRecruitProduct> relation,
      boolean isFixed) {}

  /** One source as it is written. A call can be read only once the fit is known. */
  public record Written(
      BiFunction<Optional<AgeStructuredFit>, Problems, Source> read, Place place) {}

  private static final SettingType<Written> SOURCE =
      SettingTypes.series(Unit.THOUSANDS)
          .map(given -> new Written((fit, problems) -> given(given), given.place()))
          .or(PastRecruitmentSources.CALLS.mapWithPlace(FutureRecruitment::ofPastYears))
          .or(StockRecruitSettings.TYPE.mapWithPlace(FutureRecruitment::ofRelation));

  public static final Setting<Optional<List<Written>>> SETTING =
      Setting.optional(
          "recruitment",
          sources(),
          "required, but for a production fit",
          "Recruits at the first age. Of a list, each year takes the first that covers it.");

  /** A list with keys is one series by year, and a list without keys holds several sources. */
  private static SettingType<List<Written>> sources() {
    ValueType<Written> single = ValueType.of(SOURCE);
    ValueType<List<Written>> list = ValueType.of(SettingTypes.some(SOURCE));
    return single
        .<List<Written>>converting(
            (given, name) ->
                list.accepts().test(given.value())
                    ? list.read(given, name)
                    : List.of(single.read(given, name)))
        .describedAs(
            "a number, a series by year, geometric_mean(...), arithmetic_mean(...),"
                + " from_index(...), a stock_recruit step, a curve such as ricker(...), or a list"
                + " of such");
  }

  private static Written ofPastYears(Settings call, Place place) {
    return new Written(
        (fit, problems) -> new PastRecruitmentSources(call, fit, problems).source(), place);
  }

  private static Written ofRelation(StockRecruitProduct relation, Place place) {
    Source source =
        new Source(
            relation.description(),
            year -> Optional.of(relation.model()),
            Optional.of(relation),
            !relation.isRandom());
    return new Written((fit, problems) -> source, place);
  }

  private static Source given(LocatedTable given) {
    if (given.table().key(Column.YEAR).isPresent() || given.table().rowCount() != 1) {
      SortedMap<Integer, Cell> cells = PastRecruitmentSources.byYear("recruitment", given);
      return fixed("given", year -> cells.getOrDefault(year, Cell.EMPTY).number());
    }
    double recruits = given.table().onlyValues(given.place()).cell(0).number();
    if (!(recruits >= 0)) {
      throw new ProblemException(
          "out-of-range", given.place(), "recruitment must be a number of 0 or more; correct it");
    }
    return fixed("given", year -> recruits);
  }

  private static Source fixed(String description, IntToDoubleFunction recruits) {
    IntFunction<Optional<RecruitmentModel>> in =
        year ->
            Optional.of(recruits.applyAsDouble(year))
                .filter(fish -> !fish.isNaN())
                .map(ResampledRecruitment::fixed);
    return new Source(description, in, Optional.empty(), true);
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
    if (step.get(SETTING).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "forecast needs 'recruitment'; add recruitment = ..., such as a number or"
              + " geometric_mean(...)");
    }
    SortedMap<Integer, Source> byYear = new TreeMap<>();
    start
        .recruits()
        .ifPresent(fish -> byYear.put(horizon.first(), fixed("starting numbers", year -> fish)));
    for (Written written : step.get(SETTING).orElseThrow()) {
      Source source = written.read.apply(fit, problems);
      source.relation.ifPresent(
          relation -> relation.requireAge(start.schedule().firstAge(), written.place));
      List<Integer> open = horizon.all().where(year -> !byYear.containsKey(year));
      List<Integer> covered =
          open.stream().filter(year -> source.in.apply(year).isPresent()).toList();
      if (open.isEmpty()) {
        throw new ProblemException(
            "conflicting-settings",
            written.place,
            "what comes before this covers every year, so it would go unused; remove it, or give"
                + " years, as in [[%s = 900], 800]",
            horizon.first());
      }
      if (covered.isEmpty()) {
        throw new ProblemException(
            "conflicting-settings",
            written.place,
            "this gives no recruits for %s; supply some of those, or remove it",
            Wording.runs(Column.YEAR, open));
      }
      covered.forEach(year -> byYear.put(year, source));
    }
    List<Integer> lacked =
        (lastSpawn ? horizon.all() : horizon.fished()).where(year -> !byYear.containsKey(year));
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

  /** Returns the recruitment of each of some years, which is 0 where it is not known. */
  public List<RecruitmentModel> over(Span years) {
    RecruitmentModel none = ResampledRecruitment.fixed(0);
    return years.stream()
        .mapToObj(year -> isKnown(year) ? of(year).in.apply(year).orElseThrow() : none)
        .toList();
  }

  /** Returns the years whose recruits depend on their parents. */
  public List<Integer> spawned() {
    return byYear.keySet().stream()
        .filter(year -> of(year).relation.filter(StockRecruitProduct::needsSsb).isPresent())
        .toList();
  }
}
