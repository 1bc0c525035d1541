package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Landed;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps.Gap;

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
          TableSpec.atAge("catch_length", "Mean length at age", "Likewise.", Unit.CM).opened());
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

  private static FishTotals sum(List<RaisedFish> fish, Predicate<RaisedFish> counted) {
    return FishTotals.sum(fish.stream().filter(counted).toList(), RaisedFish::fish);
  }

  private static double tonnes(List<Landed> strata, Predicate<Landed> counted) {
    return strata.stream().filter(counted).mapToDouble(Landed::tonnes).sum();
  }

  private List<RaisedFish> inYear(Group year) {
    return parts.stream().filter(part -> part.stratum().year().equals(year)).toList();
  }

  void totals(boolean aged) {
    TableRows rows = landings.years.rows(TOTALS);
    for (Group year : landings.years.all()) {
      List<Landed> strata =
          landings.all.stream().filter(stratum -> stratum.year().equals(year)).toList();
      double tonnes = tonnes(strata, stratum -> true);
      List<RaisedFish> fish = inYear(year);
      FishTotals total = FishTotals.sum(fish, RaisedFish::fish);
      double products = sum(fish, part -> !part.isUnaged()).weight();
      rows.add(
          year.key(),
          tonnes,
          strata.stream().mapToDouble(Landed::ownMeasured).sum(),
          total.number(),
          total.meanWeight(),
          total.meanLength(),
          100 * tonnes(strata, Landed::borrows) / tonnes,
          100 * sum(fish, RaisedFish::isUnaged).number() / total.number(),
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
    Map<Group, List<RaisedFish>> byStratum =
        parts.stream().collect(Collectors.groupingBy(part -> part.stratum().group()));
    int borrowers = 0;
    for (Landed stratum : landings.all) {
      Group group = stratum.group();
      double tonnes = stratum.tonnes();
      FishTotals fish = FishTotals.sum(byStratum.getOrDefault(group, List.of()), RaisedFish::fish);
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
              tonnes(landings.all, Landed::borrows) / tonnes(landings.all, stratum -> true));
      result.table(borrowed).status(share + " of the landings borrowed samples");
      result.remark(
          String.format(
              Locale.ROOT,
              "Samples were borrowed for %s of the %s rows of landings, which hold %s of their"
                  + " weight; borrowed lists them.",
              borrowers,
              landings.all.size(),
              share));
    }
  }

  void atLength() {
    lengths(landings.years.rows(AT_LENGTH), part -> part.stratum().year().key());
    if (!landings.sex.isEmpty()) {
      lengths(landings.years.rows(SEX_AT_LENGTH.after(landings.sex)), RaisedFish::yearAndSex);
    }
    lengths(landings.strata.rows(STRATA_AT_LENGTH.after(landings.sex)), RaisedFish::stratumAndSex);
    List<Double> lengths =
        parts.stream().map(part -> part.sampled().length()).distinct().sorted().toList();
    List<PlotLayer> lines = new ArrayList<>();
    for (Group year : CommonPanels.last(YEARS_DRAWN, landings.years.all())) {
      Map<Double, List<RaisedFish>> byLength = atEachLength(inYear(year));
      ToDoubleFunction<Double> number =
          length ->
              byLength.getOrDefault(length, List.of()).stream()
                  .mapToDouble(part -> part.fish().number())
                  .sum();
      String label = year.key().isEmpty() ? "" : year.key().get(0).written();
      lines.add(Mark.LINE.of(label, lengths, length -> length, number));
    }
    result.figure(LENGTHS, CommonPanels.LENGTH, Axis.fromZero("Catch", Unit.THOUSANDS), lines);
  }

  private static Map<Double, List<RaisedFish>> atEachLength(List<RaisedFish> fish) {
    return new TreeMap<>(
        fish.stream().collect(Collectors.groupingBy(part -> part.sampled().length())));
  }

  private Map<List<Cell>, List<RaisedFish>> gathered(Function<RaisedFish, List<Cell>> key) {
    Map<List<Cell>, List<RaisedFish>> gathered = new TreeMap<>(RecordGroups::compare);
    parts.forEach(
        part -> gathered.computeIfAbsent(key.apply(part), cells -> new ArrayList<>()).add(part));
    return gathered;
  }

  private void lengths(TableRows rows, Function<RaisedFish, List<Cell>> key) {
    for (Map.Entry<List<Cell>, List<RaisedFish>> group : gathered(key).entrySet()) {
      atEachLength(group.getValue())
          .forEach(
              (length, ofLength) -> {
                FishTotals fish = FishTotals.sum(ofLength, RaisedFish::fish);
                rows.add(group.getKey(), length, fish.number(), fish.meanWeight());
              });
    }
    result.table(rows);
  }

  void atAge(List<Cell> ages, Setting<?> key) {
    AgeLengthKeyGaps gaps = new AgeLengthKeyGaps(landings.years.keys());
    TableRows numbers = withoutYear(CATCH_NUMBERS);
    TableRows weights = withoutYear(CATCH_WEIGHT);
    TableRows lengths = withoutYear(CATCH_LENGTH);
    List<PlotPoint> bubbles = new ArrayList<>();
    for (Group year : landings.years.all()) {
      List<RaisedFish> caught = inYear(year);
      boolean known = gaps.add(year, gapShares(caught));
      for (int i = 0; i < ages.size(); i++) {
        Cell age = ages.get(i);
        FishTotals fish = aged(caught, i);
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
  private TableRows withoutYear(TableSpec table) {
    return landings.years.rows(table.holding(table.columns().subList(1, 3)));
  }

  private static FishTotals aged(List<RaisedFish> fish, int age) {
    return FishTotals.sum(fish, part -> part.aged(age));
  }

  private static Map<Gap, Double> gapShares(List<RaisedFish> fish) {
    double total = FishTotals.sum(fish, RaisedFish::fish).number();
    Map<Gap, Double> shares = new HashMap<>();
    for (RaisedFish part : fish) {
      if (part.source() != AgeLengthKeys.Source.OWN) {
        Gap gap = new Gap(part.sampled().length(), part.source());
        shares.merge(gap, part.fish().number() / total, Double::sum);
      }
    }
    return shares;
  }

  private void ages(TableRows rows, Function<RaisedFish, List<Cell>> key, List<Cell> ages) {
    for (Map.Entry<List<Cell>, List<RaisedFish>> group : gathered(key).entrySet()) {
      boolean known = !group.getValue().stream().allMatch(RaisedFish::isUnaged);
      for (int age = 0; age < ages.size(); age++) {
        FishTotals fish = aged(group.getValue(), age);
        List<Cell> keys = new ArrayList<>(group.getKey());
        keys.add(ages.get(age));
        rows.add(keys, known ? fish.number() : Double.NaN, fish.meanWeight(), fish.meanLength());
      }
    }
    result.table(rows);
  }
}
