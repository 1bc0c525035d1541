package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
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

  static final TableSpec TABLE =
      DECLARED.openTable(
          "index",
          "Standardized catch rate",
          "Catch per unit of effort, or for scaled a ratio. effort is the whole catch over the"
              + " index; pooled is the plain catch over effort of the records that count.",
          columns(Unit.NONE).toArray(ColumnSpec[]::new));
  static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "index",
          "Standardized catch rate",
          "With 95% limits on the log scale. The pooled rate is scaled to the same mean.");
  static final FigureSpec EFFORT =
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
    rows = TABLE.holding(columns(trips.unit)).after(groups.keys()).rows();
  }

  private static List<ColumnSpec> columns(Unit unit) {
    return List.of(
        ColumnSpec.YEAR,
        ColumnSpec.value("index"),
        ColumnSpec.value("se"),
        ColumnSpec.value("catch", unit),
        ColumnSpec.value("effort"),
        ColumnSpec.value("pooled"),
        ColumnSpec.value("records"));
  }

  void add(CatchRateGroup fishery, List<CatchRate> index, Result.Builder result) {
    SortedMap<Integer, Double> caught = new TreeMap<>();
    fishery
        .group()
        .rows()
        .forEach(row -> caught.merge((int) trips.years[row], trips.catches[row], Double::sum));
    landings.ifPresent(grid -> caught.replaceAll((year, any) -> grid.inYear(year)));
    Map<Integer, Integer> places =
        IntStream.range(0, index.size())
            .boxed()
            .collect(Collectors.toMap(fishery::year, place -> place));
    double[] pooled = fishery.book().pooled(any -> 1);
    int[] counts = new int[index.size()];
    IntStream.range(0, fishery.book().size())
        .forEach(record -> counts[fishery.book().years().of(record)]++);
    IntFunction<Optional<Integer>> place = year -> Optional.ofNullable(places.get(year));
    IntFunction<CatchRate> rate =
        year ->
            place
                .apply(year)
                .map(index::get)
                .filter(one -> one.value() >= 0 && one.value() < NumberText.LARGEST)
                .orElse(CatchRate.NONE);
    IntToDoubleFunction se = year -> standardError(rate.apply(year));
    IntToDoubleFunction plain = year -> place.apply(year).map(i -> pooled[i]).orElse(Double.NaN);
    IntToDoubleFunction effort =
        year ->
            rate.apply(year).value() > 0
                ? caught.getOrDefault(year, Double.NaN) / rate.apply(year).value()
                : Double.NaN;
    caught.forEach(
        (year, total) ->
            rows.add(
                fishery
                    .group()
                    .row(
                        Cell.of(year),
                        Cell.of(rate.apply(year).value()),
                        Cell.of(se.applyAsDouble(year)),
                        Cell.of(total),
                        Cell.of(effort.applyAsDouble(year)),
                        Cell.of(plain.applyAsDouble(year)),
                        Cell.of(place.apply(year).map(i -> counts[i]).orElse(0)))));
    gaps(fishery, caught.keySet(), rate, result);
    if (fishery.group().label().isEmpty()) {
      result.headline("Index " + caught.lastKey(), rate.apply(caught.lastKey()).value(), Unit.NONE);
    }
    if (rates.size() < CommonPanels.MOST) {
      Span years = new Span(caught.firstKey(), caught.lastKey());
      draw(fishery.group().label(), years, rate, plain);
      efforts.add(
          PlotPanel.of(
              fishery.group().label(),
              Axis.YEAR,
              Axis.fromZero("Effort", Unit.NONE),
              Mark.BARS.over("", years, effort)));
    }
  }

  /** An exact fit leaves a trace of variance, of either sign. */
  private static double standardError(CatchRate rate) {
    return Math.abs(rate.variance()) < 1e-15 * rate.value() * rate.value()
        ? 0
        : Math.sqrt(rate.variance());
  }

  private void draw(
      String title, Span years, IntFunction<CatchRate> rate, IntToDoubleFunction plain) {
    IntToDoubleFunction value = year -> rate.apply(year).value();
    int[] known = years.stream().filter(year -> !Double.isNaN(value.applyAsDouble(year))).toArray();
    double scale =
        Arrays.stream(known).mapToDouble(value).sum()
            / Arrays.stream(known).mapToDouble(plain).sum();
    IntToDoubleFunction factor =
        year ->
            Math.exp(
                1.96 * Math.min(1, standardError(rate.apply(year)) / value.applyAsDouble(year)));
    rates.add(
        PlotPanel.of(
            title,
            Axis.YEAR,
            Axis.fromZero("Index", Unit.NONE),
            Mark.BAND.between(
                "",
                years,
                year -> value.applyAsDouble(year) / factor.applyAsDouble(year),
                year -> value.applyAsDouble(year) * factor.applyAsDouble(year)),
            Mark.LINE.over("Standardized", years, value),
            Mark.REFERENCE.over("Pooled", years, year -> scale * plain.applyAsDouble(year))));
  }

  void finish(Result.Builder result) {
    result.table(rows).figure(FIGURE, rates).figure(EFFORT, efforts);
  }

  private static void gaps(
      CatchRateGroup fishery,
      Set<Integer> years,
      IntFunction<CatchRate> rate,
      Result.Builder result) {
    List<Integer> lacked =
        years.stream().filter(year -> Double.isNaN(rate.apply(year).value())).toList();
    if (!lacked.isEmpty()) {
      result.warn(
          "missing-index",
          Settings::place,
          "%stoo few records count to give an index in %s; add records, or filter those years out",
          fishery.where(),
          Wording.runs(Column.YEAR, lacked));
    }
    List<Integer> bare =
        years.stream()
            .filter(year -> !lacked.contains(year) && Double.isNaN(standardError(rate.apply(year))))
            .toList();
    if (!bare.isEmpty()) {
      result.remark(
          "The method or the records give no standard error "
              + fishery.where().replaceFirst(", $", " ")
              + "for "
              + Wording.runs(Column.YEAR, bare)
              + ".");
    }
  }
}
