package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.AnnualCatchRate;
import org.otolith.core.internal.observations.catchrate.CatchRate;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** The index of each group, beside its pooled rate and its effort. */
final class CatchRateIndexResults {
  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> LANDINGS =
      DECLARED.optional(
          "landings",
          SettingTypes.series(Unit.T),
          "that of all records",
          "The whole fishery's catch by year, for the effort.");
  private static final TableOf<AnnualCatchRate> TABLE =
      DECLARED.openTable(
          "index",
          "Standardized catch rate",
          "Catch per unit of effort, or for scaled a ratio. effort is the whole catch over the"
              + " index; pooled is the plain catch over effort of the records that count.",
          ColumnOf.key("year", AnnualCatchRate::year),
          ColumnOf.value("index", AnnualCatchRate::index),
          ColumnOf.value("se", row -> row.rate().se()),
          ColumnOf.value("catch", AnnualCatchRate::caught),
          ColumnOf.value("effort", AnnualCatchRate::effort),
          ColumnOf.value("pooled", AnnualCatchRate::pooled),
          ColumnOf.value("records", AnnualCatchRate::records));
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "index",
          "Standardized catch rate",
          "With 95% limits on the log scale. The pooled rate is scaled to the same mean.");
  private static final FigureSpec EFFORT =
      DECLARED.figure("effort", "Standardized effort", "The whole catch over the index.");

  private final UsableTripRecords trips;
  private final Optional<YearAgeGrid> landings;
  private final TableRows rows;
  private final List<PlotPanel> rates = new ArrayList<>();
  private final List<PlotPanel> efforts = new ArrayList<>();

  CatchRateIndexResults(
      UsableTripRecords trips, RecordGroups groups, Optional<YearAgeGrid> landings) {
    this.trips = trips;
    this.landings = landings;
    rows = groups.rows(TABLE.spec().withUnit(trips.unit, "catch"));
  }

  /** Adds a group's index, which is given by the year's place in the logbook. */
  void add(CatchRateGroup fishery, List<CatchRate> index, Result.Builder result) {
    SortedMap<Integer, Double> caught = new TreeMap<>();
    for (int row : fishery.group().rows().toArray()) {
      caught.merge((int) trips.years[row], trips.catches[row], Double::sum);
    }
    landings.ifPresent(grid -> caught.replaceAll((year, recorded) -> grid.inYear(year)));
    // Every year of the range is drawn, and those that have records are listed.
    SortedMap<Integer, AnnualCatchRate> years = new TreeMap<>();
    for (int year : new Span(caught.firstKey(), caught.lastKey())) {
      double total = caught.getOrDefault(year, Double.NaN);
      years.put(year, new AnnualCatchRate(year, CatchRate.NONE, total, Double.NaN, 0));
    }
    double[] pooled = fishery.book().pooled(record -> 1);
    int[] counts = fishery.book().years().counts();
    for (int place : fishery.places()) {
      int year = fishery.year(place);
      CatchRate rate = index.get(place);
      CatchRate usable =
          rate.value() >= 0 && rate.value() < NumberText.LARGEST ? rate : CatchRate.NONE;
      double total = caught.getOrDefault(year, Double.NaN);
      years.put(year, new AnnualCatchRate(year, usable, total, pooled[place], counts[place]));
    }
    List<AnnualCatchRate> listed =
        years.values().stream().filter(row -> caught.containsKey(row.year())).toList();
    TABLE.addTo(rows, fishery.group().key(), listed);
    reportGaps(fishery, listed, result);
    if (fishery.group().label().isEmpty()) {
      result.headline(
          "Index " + caught.lastKey(), listed.get(listed.size() - 1).index(), Unit.NONE);
    }
    if (rates.size() < CommonPanels.MOST) {
      draw(fishery.group().label(), years.values());
    }
  }

  private void draw(String title, Collection<AnnualCatchRate> years) {
    double scale = AnnualCatchRate.pooledScale(years);
    List<PlotLayer> layers =
        List.of(
            Mark.BAND.between(
                "", years, AnnualCatchRate::year, AnnualCatchRate::low, AnnualCatchRate::high),
            Mark.LINE.of("Standardized", years, AnnualCatchRate::year, AnnualCatchRate::index),
            Mark.REFERENCE.of("Pooled", years, AnnualCatchRate::year, row -> scale * row.pooled()));
    rates.add(new PlotPanel(title, Axis.YEAR, Axis.fromZero("Index", Unit.NONE), layers));
    PlotLayer bars = Mark.BARS.of("", years, AnnualCatchRate::year, AnnualCatchRate::effort);
    efforts.add(PlotPanel.of(title, Axis.YEAR, Axis.fromZero("Effort", Unit.NONE), bars));
  }

  void finish(Result.Builder result) {
    result.table(rows).figure(FIGURE, rates).figure(EFFORT, efforts);
  }

  private static void reportGaps(
      CatchRateGroup fishery, List<AnnualCatchRate> years, Result.Builder result) {
    List<Integer> lacked = new ArrayList<>();
    List<Integer> bare = new ArrayList<>();
    for (AnnualCatchRate row : years) {
      if (Double.isNaN(row.index())) {
        lacked.add(row.year());
      } else if (Double.isNaN(row.rate().se())) {
        bare.add(row.year());
      }
    }
    if (!lacked.isEmpty()) {
      result.warn(
          "missing-index",
          Settings::place,
          "%stoo few records count to give an index in %s; add records, or filter those years out",
          fishery.where(),
          Wording.runs(Column.YEAR, lacked));
    }
    if (!bare.isEmpty()) {
      String when = fishery.group().where() + " for " + Wording.runs(Column.YEAR, bare);
      result.remark("The method or the records give no standard error" + when + ".");
    }
  }
}
