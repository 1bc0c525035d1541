package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** The landings of each stratum, with the length sample that stands for them. */
final class SampledLandings {
  static final Declarations DECLARED = new Declarations();

  static final Setting<RecordTable> LANDINGS =
      DECLARED.required("landings", RecordTable.TYPE, "A row for each year and stratum.");
  static final Setting<RecordTable> SAMPLES =
      DECLARED.required(
          "samples",
          RecordTable.TYPE,
          "The measured fish, with the same columns for year and stratum. "
              + MeasuredFishReader.ACROSS);
  static final Setting<ColumnName> WEIGHT =
      DECLARED.add(
          RecordTable.column(
              "weight",
              "landings",
              "The column of the weight landed, in tonnes unless it has a unit."));
  static final Setting<Optional<List<ColumnName>>> STRATA =
      DECLARED.optional(
          "strata",
          SettingTypes.some(ColumnName.TYPE),
          "The columns that make a stratum within a year, such as area, quarter and gear.");
  static final Setting<ColumnName> SEX =
      DECLARED.add(
          RecordTable.column("sex", "sex", "The samples' column of sex, if they have one."));
  static final Setting<Optional<List<ColumnName>>> BORROW =
      DECLARED.optional(
          "borrow",
          SettingTypes.some(ColumnName.TYPE),
          "The columns in which a stratum that lends its samples may differ, in the order that they"
              + " are given up. The year may be one.");
  private static final Set<String> TAKEN =
      Set.of(
          FrequencySeries.LENGTH,
          Column.AGE,
          "landings",
          "measured",
          "numbers",
          "mean_weight",
          "mean_length",
          "borrowed_from");

  /** The fish of one sex and length. The sex is no cell or one. */
  record Sampled(List<Cell> sex, double length, double count) {}

  /**
   * One stratum in one year.
   *
   * @param lenders the strata whose samples it took, if it has none
   */
  record Landed(
      RecordGroups.Group group,
      RecordGroups.Group year,
      double tonnes,
      List<Sampled> sample,
      List<String> lenders) {}

  final RecordGroups years;
  final RecordGroups strata;
  final List<String> names;
  final List<ColumnSpec> sex;
  final List<Landed> all = new ArrayList<>();

  SampledLandings(Settings step, Problems problems) {
    RecordTable landings = step.get(LANDINGS);
    RecordTable samples = MeasuredFishReader.byLength(step, step.get(SAMPLES));
    List<ColumnName> columns = columns(step, landings, samples);
    names = columns.stream().map(ColumnName::text).toList();
    Optional<Column> sexes =
        MeasuredFishReader.usual(step, SEX, samples)
            .filter(column -> !names.contains(column.name()));
    sex = sexes.stream().map(column -> ColumnSpec.key(column.name())).toList();
    years = new RecordGroups(landings, landings.find(Column.YEAR).stream().toList(), problems);
    List<Column> keys = columns.stream().map(landings::column).toList();
    strata = new RecordGroups(landings, keys, problems);
    if (keys.isEmpty() && landings.size() > 1) {
      throw new ProblemException(
          "missing-setting",
          landings.place(),
          "landings has several rows and no year; name the columns that tell them apart, as in"
              + " strata = \"gear\"");
    }
    refuseRepeats(landings, problems);
    Column weights =
        landings.table().values().size() == 1 && !step.isWritten(WEIGHT)
            ? landings.table().values().get(0)
            : landings.column(step.get(WEIGHT));
    double[] tonnes = landings.numbers(weights, Unit.T, Bounds.NOT_NEGATIVE, true, problems);
    Map<List<String>, List<Sampled>> own = samples(step, columns, sexes, problems);
    List<String> order = borrowing(step);
    RepeatedProblems unsampled = new RepeatedProblems();
    for (RecordGroups.Group year : years.all()) {
      for (RecordGroups.Group stratum : strata.all()) {
        if (stratum.key().subList(0, year.key().size()).equals(year.key())) {
          int row = stratum.rows().findFirst().orElseThrow();
          Landed one = landed(stratum, year, tonnes[row], own, order);
          if (one.tonnes > 0 && one.sample.isEmpty()) {
            unsampled.add(
                () ->
                    Problem.error(
                        "too-few-data",
                        landings.placeOf(weights, row),
                        "no fish were measured from the landings%s; add a sample%s",
                        keys.isEmpty() ? "" : " of " + stratum.label(),
                        advice(order)));
          }
          all.add(one);
        }
      }
    }
    unsampled.report(problems);
    problems.stopOnErrors();
  }

  private String advice(List<String> order) {
    return names.stream()
        .filter(name -> !order.contains(name))
        .reduce((one, later) -> later)
        .map(name -> ", or let it borrow by adding \"" + name + "\" to borrow")
        .orElse("");
  }

  private void refuseRepeats(RecordTable landings, Problems problems) {
    problems.addFolded(
        strata.all().stream()
            .filter(group -> group.size() > 1)
            .map(
                group -> {
                  Place[] places =
                      group
                          .rows()
                          .limit(2)
                          .mapToObj(row -> landings.table().placeOfRow(row, landings.place()))
                          .toArray(Place[]::new);
                  return Problem.error(
                      "given-twice",
                      places[1],
                      "%s is given twice, here and at %s; remove one, or add the column that tells"
                          + " them apart to strata",
                      group.label(),
                      places[0].seenFrom(places[1]));
                })
            .toList());
    problems.stopOnErrors();
  }

  /** The year, where there is one, and then the strata. */
  private static List<ColumnName> columns(
      Settings step, RecordTable landings, RecordTable samples) {
    Map<String, ColumnName> columns = new LinkedHashMap<>();
    if (landings.find(Column.YEAR).isPresent()) {
      columns.put(Column.YEAR, new ColumnName(Column.YEAR, Column.YEAR, samples.place()));
    } else if (samples.hasSeveralYears()) {
      throw new ProblemException(
          "missing-setting",
          landings.place(),
          "the samples are of several years, and the landings have no year; add that column, or"
              + " filter the samples");
    }
    for (ColumnName name : step.get(STRATA).orElse(List.of())) {
      name.requireFree(TAKEN, "stratify");
      columns.putIfAbsent(name.text(), name);
    }
    return List.copyOf(columns.values());
  }

  private List<String> borrowing(Settings step) {
    List<ColumnName> order = step.get(BORROW).orElse(List.of());
    for (ColumnName name : order) {
      if (!names.contains(name.text())) {
        throw new ProblemException(
            "unknown-column",
            name.place(),
            "'%s' is neither the year nor in strata; %s",
            name.text(),
            Wording.suggest(name.text(), names));
      }
    }
    return order.stream().map(ColumnName::text).toList();
  }

  private Map<List<String>, List<Sampled>> samples(
      Settings step, List<ColumnName> columns, Optional<Column> sexes, Problems problems) {
    RecordTable samples = MeasuredFishReader.byLength(step, step.get(SAMPLES));
    double[] lengths = MeasuredFishReader.lengths(step, samples, problems);
    double[] counts = MeasuredFishReader.counts(step, samples, problems);
    DistinctCombinations where =
        new DistinctCombinations(samples, columns.stream().map(samples::column).toList(), problems);
    DistinctCombinations sexOf =
        new DistinctCombinations(samples, sexes.stream().toList(), problems);
    List<List<Cell>> sexCells =
        sexOf.keys().stream().map(key -> key.stream().map(cell -> cell.at(null)).toList()).toList();
    List<Map<Sampled, Double>> sums =
        where.keys().stream().<Map<Sampled, Double>>map(any -> new LinkedHashMap<>()).toList();
    for (int row = 0; row < counts.length; row++) {
      if (counts[row] > 0) {
        sums.get(where.of(row))
            .merge(
                new Sampled(sexCells.get(sexOf.of(row)), lengths[row], 0),
                counts[row],
                Double::sum);
      }
    }
    Set<List<String>> landed =
        strata.all().stream()
            .map(group -> DistinctCombinations.keyOf(group.key()))
            .collect(Collectors.toSet());
    Map<List<String>, List<Sampled>> own = new HashMap<>();
    List<Problem> strays = new ArrayList<>();
    for (int i = 0; i < sums.size(); i++) {
      List<Cell> key = where.keys().get(i);
      if (!landed.contains(DistinctCombinations.keyOf(key))) {
        strays.add(
            Problem.warning(
                "unused-data",
                key.get(0).placeOr(samples.place()),
                "there are no landings for %s, so its samples are not used; correct them, or add a"
                    + " row to the landings",
                DistinctCombinations.describe(names, key)));
      } else if (!sums.get(i).isEmpty()) {
        own.put(
            DistinctCombinations.keyOf(key),
            sums.get(i).entrySet().stream()
                .map(one -> new Sampled(one.getKey().sex, one.getKey().length, one.getValue()))
                .toList());
      }
    }
    problems.addFolded(strays);
    return own;
  }

  private Landed landed(
      RecordGroups.Group stratum,
      RecordGroups.Group year,
      double tonnes,
      Map<List<String>, List<Sampled>> samples,
      List<String> order) {
    List<Sampled> own = samples.getOrDefault(DistinctCombinations.keyOf(stratum.key()), List.of());
    for (int given = 1; own.isEmpty() && tonnes > 0 && given <= order.size(); given++) {
      List<String> free = order.subList(0, given);
      List<RecordGroups.Group> lenders =
          strata.all().stream()
              .filter(
                  other ->
                      IntStream.range(0, names.size())
                          .allMatch(
                              i ->
                                  free.contains(names.get(i))
                                      || other.key().get(i).equals(stratum.key().get(i))))
              .filter(other -> samples.containsKey(DistinctCombinations.keyOf(other.key())))
              .toList();
      if (!lenders.isEmpty()) {
        return new Landed(
            stratum,
            year,
            tonnes,
            lenders.stream()
                .flatMap(
                    other ->
                        samples
                            .getOrDefault(DistinctCombinations.keyOf(other.key()), List.of())
                            .stream())
                .toList(),
            lenders.stream().map(other -> differences(other, stratum)).toList());
      }
    }
    return new Landed(stratum, year, tonnes, own, List.of());
  }

  private String differences(RecordGroups.Group lender, RecordGroups.Group borrower) {
    return IntStream.range(0, names.size())
        .filter(i -> !lender.key().get(i).equals(borrower.key().get(i)))
        .mapToObj(i -> names.get(i) + " " + lender.key().get(i).written())
        .collect(Collectors.joining(" and "));
  }

  /** The columns that a key or a coefficient may be by. */
  List<String> offered() {
    return Stream.concat(names.stream(), sex.stream().map(ColumnSpec::name)).toList();
  }

  /** One of those for some fish. Borrowed fish are of the stratum that borrows them. */
  Cell cell(String column, Landed stratum, Sampled fish) {
    return names.contains(column)
        ? stratum.group.key().get(names.indexOf(column))
        : fish.sex.get(0);
  }
}
