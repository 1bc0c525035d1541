package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;

/** Sums raised fish by year, stratum, sex, length and age, and makes the tables of them. */
final class RaisedCatch {
  private static final ColumnSpec NUMBERS = ColumnSpec.value("numbers", Unit.THOUSANDS);
  private static final ColumnSpec WEIGHT = ColumnSpec.value("mean_weight", Unit.KG);
  private static final ColumnSpec LENGTH = ColumnSpec.value("mean_length", Unit.CM);
  private static final ColumnSpec LANDED = ColumnSpec.value("landings", Unit.T);
  private static final ColumnSpec MEASURED = ColumnSpec.value("measured", Unit.FISH);
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TOTALS =
      DECLARED.openTable(
          "totals",
          "Catch by year",
          "With the share of the landings that borrowed its samples. A key adds the share of"
              + " the numbers that is unaged, numbers times weights over the ages, and the"
              + " landings over that sum.",
          LANDED,
          MEASURED,
          NUMBERS,
          WEIGHT,
          LENGTH,
          ColumnSpec.value("borrowed", Unit.PERCENT),
          ColumnSpec.value("unaged", Unit.PERCENT),
          ColumnSpec.value("sum_of_products", Unit.T),
          ColumnSpec.value("ratio"));
  private static final TableSpec CATCH_NUMBERS =
      DECLARED.add(
          TableSpec.atAge(
                  "catch_numbers", "Catch numbers", "For a stock. It needs a key.", Unit.THOUSANDS)
              .opened());
  private static final TableSpec CATCH_WEIGHT =
      DECLARED.add(
          TableSpec.atAge(
                  "catch_weight", "Catch weight at age", "Empty where none were caught.", Unit.KG)
              .opened());
  private static final TableSpec CATCH_LENGTH =
      DECLARED.add(
          TableSpec.atAge("catch_length", "Mean length at age", "Likewise.", Unit.CM).opened());
  private static final TableSpec AT_LENGTH =
      DECLARED.add(byLength("at_length", "Catch at length", "By year."));
  private static final TableSpec SEX_AT_LENGTH =
      DECLARED.add(byLength("sex_at_length", "Catch at length by sex", "By year and sex."));
  private static final TableSpec STRATA_AT_LENGTH =
      DECLARED.add(
          byLength("strata_at_length", "Catch at length by stratum", "By year, stratum and sex."));
  private static final TableSpec SEX_AT_AGE =
      DECLARED.add(byAge("sex_at_age", "Catch at age by sex", "By year and sex."));
  private static final TableSpec STRATA_AT_AGE =
      DECLARED.add(byAge("strata_at_age", "Catch at age by stratum", "By year, stratum and sex."));
  private static final TableSpec STRATA =
      DECLARED.openTable(
          "strata",
          "Strata",
          "By year and stratum. Borrowed fish are not counted as measured.",
          LANDED,
          MEASURED,
          NUMBERS,
          WEIGHT,
          LENGTH);
  private static final TableSpec BORROWED =
      DECLARED.openTable(
          "borrowed",
          "Borrowed samples",
          "By year and stratum. A lender is named by what it differs in.",
          LANDED,
          MEASURED,
          ColumnSpec.value("borrowed_from"));
  private static final FigureSpec LENGTHS =
      DECLARED.figure("at_length", "Catch at length", "In the last four years.");
  private static final FigureSpec AGES =
      DECLARED.figure(
          "at_age",
          "Catch at age",
          "Area is proportional to the numbers caught. A year class runs diagonally.");
  private static final int YEARS_DRAWN = 4;

  private final SampledLandings landings;
  private final List<RaisedFish> parts;
  private final Map<RecordGroups.Group, List<RaisedFish>> byYear;
  private final Result.Builder result;

  RaisedCatch(SampledLandings landings, List<RaisedFish> parts, Result.Builder result) {
    this.landings = landings;
    this.parts = parts;
    this.result = result;
    byYear = parts.stream().collect(Collectors.groupingBy(part -> part.stratum().year()));
  }

  private static TableSpec byLength(String name, String title, String help) {
    return TableSpec.of(name, title, help, FrequencySeries.LENGTH_KEY, NUMBERS, WEIGHT).opened();
  }

  private static TableSpec byAge(String name, String title, String help) {
    return TableSpec.of(name, title, help, ColumnSpec.AGE, NUMBERS, WEIGHT, LENGTH).opened();
  }

  private static FishTotals sum(List<RaisedFish> some, Function<RaisedFish, FishTotals> fish) {
    return some.stream().map(fish).reduce(FishTotals.NONE, FishTotals::plus);
  }

  private static double measured(SampledLandings.Landed stratum) {
    return stratum.sample().stream().mapToDouble(SampledLandings.Sampled::count).sum();
  }

  private static double ownMeasured(SampledLandings.Landed stratum) {
    return stratum.lenders().isEmpty() ? measured(stratum) : 0;
  }

  private List<RaisedFish> of(RecordGroups.Group year) {
    return byYear.getOrDefault(year, List.of());
  }

  void totals(boolean aged) {
    TableRows rows = TOTALS.after(landings.years.keys()).rows();
    for (RecordGroups.Group year : landings.years.all()) {
      List<SampledLandings.Landed> strata =
          landings.all.stream().filter(one -> one.year().equals(year)).toList();
      double tonnes = strata.stream().mapToDouble(SampledLandings.Landed::tonnes).sum();
      double borrowed =
          strata.stream()
              .filter(one -> !one.lenders().isEmpty())
              .mapToDouble(SampledLandings.Landed::tonnes)
              .sum();
      Map<Boolean, List<RaisedFish>> unaged =
          of(year).stream().collect(Collectors.partitioningBy(RaisedFish::isUnaged));
      FishTotals all = sum(of(year), RaisedFish::fish);
      double products = sum(unaged.getOrDefault(false, List.of()), RaisedFish::fish).weight();
      rows.add(
          year.row(
              RowCells.of(
                  tonnes,
                  strata.stream().mapToDouble(RaisedCatch::ownMeasured).sum(),
                  all.number(),
                  all.meanWeight(),
                  all.meanLength(),
                  100 * borrowed / tonnes,
                  100
                      * sum(unaged.getOrDefault(true, List.of()), RaisedFish::fish).number()
                      / all.number(),
                  products,
                  products > 0 ? tonnes / products : Double.NaN)));
    }
    if (!aged) {
      Stream.of("unaged", "sum_of_products", "ratio")
          .forEach(column -> rows.withhold(column, "it needs a key"));
    }
    result.table(rows);
  }

  void strata() {
    TableRows rows = STRATA.after(landings.strata.keys()).rows();
    TableRows borrowed = BORROWED.after(landings.strata.keys()).rows();
    Map<RecordGroups.Group, List<RaisedFish>> byStratum =
        parts.stream().collect(Collectors.groupingBy(part -> part.stratum().group()));
    List<SampledLandings.Landed> borrowers =
        landings.all.stream().filter(one -> !one.lenders().isEmpty()).toList();
    for (SampledLandings.Landed one : landings.all) {
      FishTotals all = sum(byStratum.getOrDefault(one.group(), List.of()), RaisedFish::fish);
      rows.add(
          one.group()
              .row(
                  RowCells.of(
                      one.tonnes(),
                      ownMeasured(one),
                      all.number(),
                      all.meanWeight(),
                      all.meanLength())));
    }
    borrowers.forEach(
        one ->
            borrowed.add(
                one.group()
                    .row(
                        Cell.of(one.tonnes()),
                        Cell.of(measured(one)),
                        Cell.of(String.join("; ", one.lenders())))));
    result.table(rows);
    if (!borrowers.isEmpty()) {
      double share =
          borrowers.stream().mapToDouble(SampledLandings.Landed::tonnes).sum()
              / landings.all.stream().mapToDouble(SampledLandings.Landed::tonnes).sum();
      result
          .table(borrowed)
          .status(AmountWording.percent(share) + " of the landings borrowed samples")
          .remark(
              "Samples were borrowed for "
                  + borrowers.size()
                  + " of the "
                  + landings.all.size()
                  + " rows of landings, which hold "
                  + AmountWording.percent(share)
                  + " of their weight; borrowed lists them.");
    }
  }

  void atLength() {
    lengths(AT_LENGTH.after(landings.years.keys()), part -> part.stratum().year().key().stream());
    if (!landings.sex.isEmpty()) {
      lengths(SEX_AT_LENGTH.after(withSex(landings.years)), RaisedFish::yearAndSex);
    }
    lengths(STRATA_AT_LENGTH.after(withSex(landings.strata)), RaisedFish::stratumAndSex);
    List<RecordGroups.Group> years = landings.years.all();
    List<Double> lengths =
        parts.stream().map(part -> part.sampled().length()).distinct().sorted().toList();
    List<PlotLayer> lines =
        CommonPanels.last(YEARS_DRAWN, years).stream()
            .map(
                year -> {
                  Map<Double, Double> numbers =
                      of(year).stream()
                          .collect(
                              Collectors.groupingBy(
                                  part -> part.sampled().length(),
                                  Collectors.summingDouble(part -> part.fish().number())));
                  return Mark.LINE.of(
                      year.key().stream().map(Cell::written).collect(Collectors.joining()),
                      lengths,
                      length -> length,
                      length -> numbers.getOrDefault(length, 0.0));
                })
            .toList();
    result.figure(LENGTHS, CommonPanels.LENGTH, Axis.fromZero("Catch", Unit.THOUSANDS), lines);
  }

  private List<ColumnSpec> withSex(RecordGroups groups) {
    return Stream.concat(groups.keys().stream(), landings.sex.stream()).toList();
  }

  private Map<Cell[], List<RaisedFish>> gathered(Function<RaisedFish, Stream<Cell>> key) {
    return parts.stream()
        .collect(
            Collectors.groupingBy(
                part -> key.apply(part).toArray(Cell[]::new),
                () ->
                    new TreeMap<Cell[], List<RaisedFish>>(
                        (one, other) -> Arrays.compare(one, other, RecordGroups.ORDER)),
                Collectors.toList()));
  }

  private static Cell[] row(Cell[] key, Cell... rest) {
    return Stream.concat(Stream.of(key), Stream.of(rest)).toArray(Cell[]::new);
  }

  private void lengths(TableSpec spec, Function<RaisedFish, Stream<Cell>> key) {
    TableRows rows = spec.rows();
    gathered(part -> Stream.concat(key.apply(part), Stream.of(Cell.of(part.sampled().length()))))
        .forEach(
            (cells, own) -> {
              FishTotals fish = sum(own, RaisedFish::fish);
              rows.add(row(cells, RowCells.of(fish.number(), fish.meanWeight())));
            });
    result.table(rows);
  }

  void atAge(List<Cell> ages, Setting<?> key) {
    AgeLengthKeyGaps gaps = new AgeLengthKeyGaps(landings.years.keys());
    List<TableRows> tables =
        Stream.of(CATCH_NUMBERS, CATCH_WEIGHT, CATCH_LENGTH)
            .map(
                spec ->
                    spec.holding(spec.columns().subList(1, 3)).after(landings.years.keys()).rows())
            .toList();
    List<PlotPoint> bubbles = new ArrayList<>();
    for (RecordGroups.Group year : landings.years.all()) {
      double all = sum(of(year), RaisedFish::fish).number();
      boolean known =
          gaps.add(
              year,
              of(year).stream()
                  .filter(part -> part.ages().orElseThrow().source() != AgeLengthKey.Source.OWN)
                  .collect(
                      Collectors.toMap(
                          part ->
                              new AgeLengthKeyGaps.Gap(
                                  part.sampled().length(), part.ages().orElseThrow().source()),
                          part -> part.fish().number() / all,
                          Double::sum)));
      for (int i = 0; i < ages.size(); i++) {
        int age = i;
        FishTotals fish = sum(of(year), part -> part.aged(age));
        Cell[] values =
            RowCells.of(known ? fish.number() : Double.NaN, fish.meanWeight(), fish.meanLength());
        IntStream.range(0, values.length)
            .forEach(table -> tables.get(table).add(year.row(ages.get(age), values[table])));
        year.key()
            .forEach(
                when ->
                    bubbles.add(
                        new PlotPoint(when.number(), ages.get(age).number(), fish.number())));
      }
    }
    tables.forEach(result::table);
    gaps.report(key, result);
    if (!landings.sex.isEmpty()) {
      ages(SEX_AT_AGE.after(withSex(landings.years)), RaisedFish::yearAndSex, ages);
    }
    ages(STRATA_AT_AGE.after(withSex(landings.strata)), RaisedFish::stratumAndSex, ages);
    if (landings.years.all().size() > 1) {
      result.figure(AGES, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.THOUSANDS, bubbles));
    }
  }

  private void ages(TableSpec spec, Function<RaisedFish, Stream<Cell>> key, List<Cell> ages) {
    TableRows rows = spec.rows();
    gathered(key)
        .forEach(
            (cells, own) -> {
              boolean known = own.stream().anyMatch(part -> !part.isUnaged());
              IntStream.range(0, ages.size())
                  .forEach(
                      age -> {
                        FishTotals fish = sum(own, part -> part.aged(age));
                        rows.add(
                            row(
                                cells,
                                ages.get(age),
                                Cell.of(known ? fish.number() : Double.NaN),
                                Cell.of(fish.meanWeight()),
                                Cell.of(fish.meanLength())));
                      });
            });
    result.table(rows);
  }
}
