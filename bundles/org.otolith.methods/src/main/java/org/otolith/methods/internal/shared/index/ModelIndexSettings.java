package org.otolith.methods.internal.shared.index;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** The indices of a method that can compare them with any part of the stock. */
public final class ModelIndexSettings {
  private static final Setting<Optional<IndexMeasure>> MEASURE =
      Setting.optional(
          "measure",
          SettingTypes.word(IndexMeasure.class),
          "numbers",
          "What it is in proportion to: numbers, numbers times stock weights, those times"
              + " maturity, or mean F. One without ages must say.");
  private static final Setting<Optional<Span>> AGES =
      Setting.optional(
          "ages", SettingTypes.RANGE, "all", "The ages that an index without ages sums.");
  private static final Setting<Optional<LocatedTable>> SELECTION =
      Setting.optional(
          "selection", SettingTypes.series(Unit.NONE), "1", "Multiplies each age in such a sum.");
  private static final Setting<Double> WEIGHT =
      Setting.number("weight", SettingTypes.POSITIVE, 1, "Multiplies its squared residuals.");
  private static final Setting<Optional<Integer>> POWER_UP_TO =
      Setting.optional(
          "power_up_to",
          SettingTypes.WHOLE,
          "The oldest age at which it is a power of the stock, and not in proportion. An index"
              + " without ages counts as its first.");

  public static final SettingType<List<IndexSettings.Source>> TYPE =
      IndexSettings.type(
          "Gives an index a name, a season, a meaning or a weight.",
          MEASURE,
          AGES,
          SELECTION,
          WEIGHT,
          POWER_UP_TO);
  public static final String HELP =
      "A Lowestoft tuning file or some of its fleets; or tables by year, with or without ages,"
          + " whose columns fleet, start and end, or a fleet(...) around them, give name and"
          + " season.";

  private ModelIndexSettings() {}

  /** Each fleet that can be used. All else is reported. */
  public static List<AbundanceIndex> of(
      List<IndexSettings.Source> sources, Place place, AssembledStock data, Problems problems) {
    List<AbundanceIndex> indices =
        IndexSettings.fleets(sources, place, problems).stream()
            .flatMap(
                fleet ->
                    problems
                        .attempt(() -> index(fleet, data, problems))
                        .flatMap(index -> index)
                        .stream())
            .toList();
    problems.stopOnErrors();
    return indices;
  }

  private static Optional<AbundanceIndex> index(
      LocatedFleetIndex fleet, AssembledStock data, Problems problems) {
    Stock stock = data.stock();
    Optional<IndexMeasure> measure = fleet.call().flatMap(call -> call.get(MEASURE));
    boolean aggregated = fleet.index().ages().isEmpty();
    if (aggregated && measure.isEmpty()) {
      problems.warn(
          "index-left-out",
          fleet.nameAt(),
          "fleet \"%s\" has no ages, and is left out; say what it measures, as in fleet(x, measure"
              + " = biomass)",
          fleet.name());
      return Optional.empty();
    }
    fleet.call().ifPresent(call -> check(call, aggregated, data, problems));
    Span years =
        new Span(
            stock.years().first(),
            stock.years().last() + (measure.equals(Optional.of(IndexMeasure.EFFORT)) ? 0 : 1));
    Span summed = fleet.call().flatMap(call -> call.get(AGES)).orElse(stock.ages());
    Optional<Fleet> used =
        aggregated
            ? fleet.aggregated(stock, years, summed.first(), problems)
            : fleet.atAges(stock, years, true, problems);
    if (used.filter(one -> one.index().years().last() > stock.years().last() && one.end() > 0)
        .isPresent()) {
      problems.note(
          "default-taken",
          fleet.nameAt(),
          "fleet \"%s\" fishes after 1 January of %s, which has no catch yet; it takes the"
              + " mortality of the year before",
          fleet.name(),
          years.last());
    }
    return used.map(
        one -> {
          int last = one.index().ages().last();
          boolean plus =
              fleet.index().hasPlusGroup()
                  && last == Math.min(fleet.index().ages().last(), stock.ages().last())
                  && (stock.hasPlusGroup() || last == fleet.index().ages().last());
          return new AbundanceIndex(
              one,
              measure.orElse(IndexMeasure.NUMBERS),
              aggregated ? summed : new Span(last, plus ? stock.ages().last() : last),
              aggregated,
              fleet
                  .call()
                  .flatMap(call -> call.get(SELECTION))
                  .map(
                      given ->
                          ValuesByAgeOrYear.age(
                              "selection", given, summed, Bounds.NOT_NEGATIVE, true, problems))
                  .orElse(Map.of()),
              fleet.call().map(call -> call.get(WEIGHT)).orElse(1.0),
              fleet.call().flatMap(call -> call.get(POWER_UP_TO)).orElse(-1));
        });
  }

  private static void check(
      Settings call, boolean aggregated, AssembledStock data, Problems problems) {
    Stream.<Setting<?>>of(AGES, SELECTION)
        .filter(setting -> !aggregated && call.isWritten(setting))
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    call.place(setting),
                    "'%s' is for an index without ages; remove it, and choose ages with a filter,"
                        + " as in x[age = 2..6]",
                    setting.name()));
    if (call.get(AGES).filter(ages -> !data.stock().ages().contains(ages)).isPresent()) {
      problems.error(
          "outside-data",
          call.place(AGES),
          "the stock has ages %s only; choose within those",
          data.stock().ages());
    }
    call.get(MEASURE)
        .filter(measure -> measure == IndexMeasure.SSB || measure == IndexMeasure.BIOMASS)
        .flatMap(
            measure ->
                data.lacks(
                    measure == IndexMeasure.SSB ? SummaryQuantity.SSB : SummaryQuantity.BIOMASS))
        .ifPresent(
            reason ->
                problems.error(
                    "missing-quantity",
                    call.place(MEASURE),
                    "%s to compare this index with; add it, or measure numbers",
                    reason));
    problems.stopOnErrors();
  }
}
