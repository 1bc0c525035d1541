package org.otolith.methods.internal.shared.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.fit.StockData;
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
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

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

  /** Returns a stock with each fleet that can be used, and reports the others. */
  public static AssessmentData read(
      List<IndexSettings.Source> sources, Place place, StockData data, Problems problems) {
    List<AbundanceIndex> indices = new ArrayList<>();
    for (LocatedFleetIndex fleet : IndexSettings.fleets(sources, place, problems)) {
      problems
          .attempt(() -> index(fleet, data, problems))
          .ifPresent(index -> index.ifPresent(indices::add));
    }
    problems.stopOnErrors();
    return new AssessmentData(data.stock(), List.copyOf(indices));
  }

  private static <T> Optional<T> argument(LocatedFleetIndex fleet, Setting<Optional<T>> setting) {
    return fleet.call().flatMap(call -> call.get(setting));
  }

  private static Optional<AbundanceIndex> index(
      LocatedFleetIndex fleet, StockData data, Problems problems) {
    Stock stock = data.stock();
    boolean aggregated = fleet.index().ages().isEmpty();
    if (aggregated && argument(fleet, MEASURE).isEmpty()) {
      problems.warn(
          "index-left-out",
          fleet.nameAt(),
          "fleet \"%s\" has no ages, and is left out; say what it measures, as in fleet(x, measure"
              + " = biomass)",
          fleet.name());
      return Optional.empty();
    }
    fleet.call().ifPresent(call -> check(call, aggregated, data, problems));
    IndexMeasure measure = argument(fleet, MEASURE).orElse(IndexMeasure.NUMBERS);
    int lastYear = stock.years().last() + (measure == IndexMeasure.EFFORT ? 0 : 1);
    Span years = new Span(stock.years().first(), lastYear);
    Span summed = argument(fleet, AGES).orElse(stock.ages());
    Optional<Fleet> usable =
        aggregated
            ? fleet.aggregated(stock, years, summed.first(), problems)
            : fleet.atAges(stock, years, true, problems);
    if (usable.isEmpty()) {
      return Optional.empty();
    }
    Fleet used = usable.get();
    if (used.index().years().last() > stock.years().last() && used.end() > 0) {
      problems.note(
          "default-taken",
          fleet.nameAt(),
          "fleet \"%s\" fishes after 1 January of %s, which has no catch yet; it takes the"
              + " mortality of the year before",
          fleet.name(),
          lastYear);
    }
    Span gathered =
        aggregated ? summed : gathered(fleet.index(), used.index().ages().last(), stock);
    Map<Integer, Double> selection = Map.of();
    if (argument(fleet, SELECTION).isPresent()) {
      LocatedTable given = argument(fleet, SELECTION).orElseThrow();
      selection =
          ValuesByAgeOrYear.age("selection", given, summed, Bounds.NOT_NEGATIVE, true, problems);
    }
    double weight = fleet.call().map(call -> call.get(WEIGHT)).orElse(1.0);
    int powerUpTo = argument(fleet, POWER_UP_TO).orElse(-1);
    return Optional.of(
        new AbundanceIndex(used, measure, gathered, aggregated, selection, weight, powerUpTo));
  }

  /** Returns the ages of the stock that the last age used of an index stands for. */
  private static Span gathered(YearAgeGrid index, int last, Stock stock) {
    boolean plusGroup =
        index.hasPlusGroup()
            && last == Math.min(index.ages().last(), stock.ages().last())
            && (stock.hasPlusGroup() || last == index.ages().last());
    return new Span(last, plusGroup ? stock.ages().last() : last);
  }

  private static void check(Settings call, boolean aggregated, StockData data, Problems problems) {
    for (Setting<?> setting : List.of(AGES, SELECTION)) {
      if (!aggregated && call.isWritten(setting)) {
        problems.error(
            "unused-setting",
            call.place(setting),
            "'%s' is for an index without ages; remove it, and choose ages with a filter, as in"
                + " x[age = 2..6]",
            setting.name());
      }
    }
    Span ages = data.stock().ages();
    if (!ages.contains(call.get(AGES).orElse(ages))) {
      problems.error(
          "outside-data",
          call.place(AGES),
          "the stock has ages %s only; choose within those",
          ages);
    }
    Optional<String> lack =
        switch (call.get(MEASURE).orElse(IndexMeasure.NUMBERS)) {
          case SSB -> data.lacks(SummaryQuantity.SSB);
          case BIOMASS -> data.lacks(SummaryQuantity.BIOMASS);
          default -> Optional.empty();
        };
    if (lack.isPresent()) {
      problems.error(
          "missing-quantity",
          call.place(MEASURE),
          "%s to compare this index with; add it, or measure numbers",
          lack.get());
    }
    problems.stopOnErrors();
  }
}
