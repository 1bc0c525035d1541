package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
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
import org.otolith.core.internal.observations.sampling.RaisedSample;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Landed;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;

/** Sums raised fish by year, stratum, sex, length and age, and makes the tables of them. */
record RaisedCatch(SampledLandings landings, List<RaisedFish> parts, Result.Builder result) {
  private static final int YEARS_DRAWN = 4;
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
          "With the share of the landings that borrowed its samples. A key adds the share of the"
              + " numbers that is unaged, numbers times weights over the ages, and the landings"
              + " over that sum.",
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
          TableSpec.atAge(
                  "catch_length", "Mean length at age", "Empty where none were caught.", Unit.CM)
              .opened());
  private static final TableSpec SEX_AT_AGE =
      byAge("sex_at_age", "Catch at age by sex", "By year and sex.");
  private static final TableSpec STRATA_AT_AGE =
      byAge("strata_at_age", "Catch at age by stratum", "By year, stratum and sex.");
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
  private static final TableSpec AT_LENGTH = byLength("at_length", "Catch at length", "By year.");
  private static final TableSpec SEX_AT_LENGTH =
      byLength("sex_at_length", "Catch at length by sex", "By year and sex.");
  private static final TableSpec STRATA_AT_LENGTH =
      byLength("strata_at_length", "Catch at length by stratum", "By year, stratum and sex.");
  private static final FigureSpec AGES =
      DECLARED.figure(
          "at_age",
          "Catch at age",
          "Area is proportional to the numbers caught. A year class runs diagonally.");
  private static final FigureSpec LENGTHS =
      DECLARED.figure("at_length", "Catch at length", "In the last four years.");

  private static TableSpec byLength(String name, String title, String help) {
    return DECLARED.openTable(name, title, help, FrequencySeries.LENGTH_KEY, NUMBERS, WEIGHT);
  }

  private static TableSpec byAge(String name, String title, String help) {
    return DECLARED.openTable(name, title, help, ColumnSpec.AGE, NUMBERS, WEIGHT, LENGTH);
  }

  private static double tonnes(List<Landed> strata, Predicate<Landed> counted) {
    return strata.stream().filter(counted).mapToDouble(Landed::tonnes).sum();
  }

  private RaisedSample inYear(Group year) {
    return RaisedFish.together(parts.stream().filter(fish -> fish.stratum().year().equals(year)));
  }

  void totals(boolean aged) {
    TableRows rows = landings.years.rows(TOTALS);
    for (Group year : landings.years.all()) {
      List<Landed> strata =
          landings.landed.stream().filter(stratum -> stratum.year().equals(year)).toList();
      double tonnes = tonnes(strata, stratum -> true);
      RaisedSample fish = inYear(year);
      FishTotals total = fish.total();
      double products = fish.aged().total().weight();
      rows.add(
          year.key(),
          tonnes,
          strata.stream().mapToDouble(Landed::ownMeasured).sum(),
          total.number(),
          total.meanWeight(),
          total.meanLength(),
          100 * tonnes(strata, Landed::borrows) / tonnes,
          100 * fish.unaged().total().number() / total.number(),
          products,
          products > 0 ? tonnes / products : Double.NaN);
    }
    if (!aged) {
      rows.withhold(Optional.of("it needs a key"), "unaged", "sum_of_products", "ratio");
    }
    result.table(rows);
  }

  void strata() {
    TableRows rows = landings.strata.rows(STRATA);
    TableRows borrowed = landings.strata.rows(BORROWED);
    Map<List<Cell>, RaisedSample> byStratum = gathered(fish -> fish.stratum().group().key());
    int borrowers = 0;
    for (Landed stratum : landings.landed) {
      Group group = stratum.group();
      double tonnes = stratum.tonnes();
      FishTotals fish = byStratum.getOrDefault(group.key(), new RaisedSample(List.of())).total();
      rows.add(
          group.key(),
          tonnes,
          stratum.ownMeasured(),
          fish.number(),
          fish.meanWeight(),
          fish.meanLength());
      if (stratum.borrows()) {
        borrowers++;
        Cell lenders = Cell.of(String.join("; ", stratum.lenders()));
        borrowed.add(group.keyWith(Cell.of(tonnes), Cell.of(stratum.measured()), lenders));
      }
    }
    result.table(rows);
    if (borrowers > 0) {
      String share =
          AmountWording.percent(
              tonnes(landings.landed, Landed::borrows) / tonnes(landings.landed, stratum -> true));
      result.table(borrowed).status(share + " of the landings borrowed samples");
      result.remark(
          String.format(
              Locale.ROOT,
              "Samples were borrowed for %s of the %s rows of landings, which hold %s of their"
                  + " weight; borrowed lists them.",
              borrowers,
              landings.landed.size(),
              share));
    }
  }

  void atLength() {
    lengths(landings.years.rows(AT_LENGTH), part -> part.stratum().year().key());
    if (!landings.sex.isEmpty()) {
      lengths(landings.years.rows(SEX_AT_LENGTH.after(landings.sex)), RaisedFish::yearAndSex);
    }
    lengths(landings.strata.rows(STRATA_AT_LENGTH.after(landings.sex)), RaisedFish::stratumAndSex);
    Set<Double> lengths = RaisedFish.together(parts.stream()).byLength().keySet();
    List<PlotLayer> lines = new ArrayList<>();
    for (Group year : CommonPanels.last(YEARS_DRAWN, landings.years.all())) {

      String label = year.key().isEmpty() ? "" : year.key().get(0).written();
      lines.add(Mark.LINE.of(label, lengths, length -> length, inYear(year)::numberAt));
    }
    result.figure(LENGTHS, CommonPanels.LENGTH, Axis.fromZero("Catch", Unit.THOUSANDS), lines);
  }

  /** Gathers the fish by a key, in the order of the keys. */
  private Map<List<Cell>, RaisedSample> gathered(Function<RaisedFish, List<Cell>> key) {
    Map<List<Cell>, List<RaisedFish>> byKey = new TreeMap<>(RecordGroups::compare);
    parts.forEach(
        fish -> byKey.computeIfAbsent(key.apply(fish), cells -> new ArrayList<>()).add(fish));
    Map<List<Cell>, RaisedSample> gathered = new LinkedHashMap<>();
    byKey.forEach((cells, fish) -> gathered.put(cells, RaisedFish.together(fish.stream())));
    return gathered;
  }

  private void lengths(TableRows rows, Function<RaisedFish, List<Cell>> key) {
    for (Map.Entry<List<Cell>, RaisedSample> group : gathered(key).entrySet()) {
      for (Map.Entry<Double, RaisedSample> length : group.getValue().byLength().entrySet()) {
        FishTotals fish = length.getValue().total();
        rows.add(group.getKey(), length.getKey(), fish.number(), fish.meanWeight());
      }
    }
    result.table(rows);
  }

  void atAge(List<Cell> ages, Setting<?> key) {
    AgeLengthKeyGaps gaps = new AgeLengthKeyGaps(landings.years.keys());
    TableRows numbers = byYearAndAge(CATCH_NUMBERS);
    TableRows weights = byYearAndAge(CATCH_WEIGHT);
    TableRows lengths = byYearAndAge(CATCH_LENGTH);
    List<PlotPoint> bubbles = new ArrayList<>();
    for (Group year : landings.years.all()) {
      RaisedSample caught = inYear(year);
      boolean known = gaps.add(year, caught.gapShares());
      for (int i = 0; i < ages.size(); i++) {
        Cell age = ages.get(i);
        FishTotals fish = caught.atAge(i);
        numbers.add(year.keyWith(age), known ? fish.number() : Double.NaN);
        weights.add(year.keyWith(age), fish.meanWeight());
        lengths.add(year.keyWith(age), fish.meanLength());
        if (!year.key().isEmpty()) {
          bubbles.add(new PlotPoint(year.key().get(0).number(), age.number(), fish.number()));
        }
      }
    }
    gaps.report(key, result.table(numbers).table(weights).table(lengths));
    if (!landings.sex.isEmpty()) {
      ages(landings.years.rows(SEX_AT_AGE.after(landings.sex)), RaisedFish::yearAndSex, ages);
    }
    ages(landings.strata.rows(STRATA_AT_AGE.after(landings.sex)), RaisedFish::stratumAndSex, ages);
    if (landings.years.all().size() > 1) {
      result.figure(AGES, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.THOUSANDS, bubbles));
    }
  }

  /** Starts a table by year and age, which has the year only if the landings have. */
  private TableRows byYearAndAge(TableSpec table) {
    return landings.years.rows(table.holding(table.columns().subList(1, 3)));
  }

  private void ages(TableRows rows, Function<RaisedFish, List<Cell>> key, List<Cell> ages) {
    for (Map.Entry<List<Cell>, RaisedSample> group : gathered(key).entrySet()) {
      boolean known = !group.getValue().aged().parts().isEmpty();
      for (int age = 0; age < ages.size(); age++) {
        FishTotals fish = group.getValue().atAge(age);
        List<Cell> keys = new ArrayList<>(group.getKey());
        keys.add(ages.get(age));
        rows.add(keys, known ? fish.number() : Double.NaN, fish.meanWeight(), fish.meanLength());
      }
    }
    result.table(rows);
  }
}
