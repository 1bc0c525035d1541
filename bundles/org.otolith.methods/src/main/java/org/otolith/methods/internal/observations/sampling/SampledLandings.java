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
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** The landings of each stratum, with the length sample that stands for them. */
final class SampledLandings {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<RecordTable> LANDINGS =
      DECLARED.required("landings", RecordTable.TYPE, "A row for each year and stratum.");
  static final Setting<RecordTable> SAMPLES =
      DECLARED.required(
          "samples",
          RecordTable.TYPE,
          "The measured fish, with the same columns for year and stratum. "
              + MeasuredFishReader.ACROSS);
  private static final Setting<ColumnName> WEIGHT =
      DECLARED.add(
          RecordTable.column(
              "weight",
              "landings",
              "The column of the weight landed, in tonnes unless it has a unit."));
  private static final Setting<Optional<List<ColumnName>>> STRATA =
      DECLARED.optional(
          "strata",
          SettingTypes.some(ColumnName.TYPE),
          "The columns that make a stratum within a year, such as area, quarter and gear.");
  private static final Setting<ColumnName> SEX =
      RecordTable.column(DECLARED, "sex", "The samples' column of sex, if they have one.");
  private static final Setting<Optional<List<ColumnName>>> BORROW =
      DECLARED.optional(
          "borrow",
          SettingTypes.some(ColumnName.TYPE),
          "The columns in which a stratum that lends its samples may differ, in the order that they"
              + " are given up. The year may be one.");

  /** The columns of the results, which no stratum may be by. */
  private static final Set<String> TAKEN =
      Set.of(
          "length",
          "age",
          "landings",
          "measured",
          "numbers",
          "mean_weight",
          "mean_length",
          "borrowed_from");

  /** The fish of one sex and length. The sex is one cell, or none if the samples have no sex. */
  record Sampled(List<Cell> sex, double length, double count) {}

  /**
   * One stratum in one year. If it has no samples of its own, the lenders are those whose samples
   * it took.
   */
  record Landed(
      Group group, Group year, double tonnes, List<Sampled> sample, List<String> lenders) {
    boolean borrows() {
      return !lenders.isEmpty();
    }

    double measured() {
      return sample.stream().mapToDouble(Sampled::count).sum();
    }

    double ownMeasured() {
      return borrows() ? 0 : measured();
    }
  }

  final RecordGroups years;
  final RecordGroups strata;
  final List<String> names;
  final List<ColumnSpec> sex;
  final List<Landed> landed = new ArrayList<>();
  private final Map<Group, List<Sampled>> ownSamples = new HashMap<>();

  SampledLandings(Settings step, Problems problems) {
    RecordTable landings = step.get(LANDINGS);
    RecordTable samples = MeasuredFishReader.byLength(step, step.get(SAMPLES));
    List<ColumnName> columns = columns(step, landings, samples);
    names = columns.stream().map(ColumnName::text).toList();
    Optional<Column> sexes =
        MeasuredFishReader.usual(step, SEX, samples)
            .filter(column -> !names.contains(column.name()));
    sex = sexes.stream().map(column -> ColumnSpec.key(column.name())).toList();
    years = new RecordGroups(landings, landings.present(List.of(Column.YEAR)), problems);
    strata = new RecordGroups(landings, columns.stream().map(landings::column).toList(), problems);
    if (names.isEmpty() && landings.size() > 1) {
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
    readSamples(step, samples, columns, sexes, problems);
    List<String> order = borrowing(step);
    RepeatedProblems unsampled = new RepeatedProblems();
    for (Group year : years.all()) {
      for (Group stratum : strata.all()) {
        if (stratum.key().subList(0, year.key().size()).equals(year.key())) {
          int row = stratum.firstRow();
          Landed found = withSample(stratum, year, tonnes[row], order);
          if (found.tonnes > 0 && found.sample.isEmpty()) {
            unsampled.add(() -> unsampled(stratum, landings.placeOf(weights, row), order));
          }
          landed.add(found);
        }
      }
    }
    unsampled.report(problems);
    problems.stopOnErrors();
  }

  private Problem unsampled(Group stratum, Place place, List<String> order) {
    List<String> fixed = names.stream().filter(name -> !order.contains(name)).toList();
    return Problem.error(
        "too-few-data",
        place,
        "no fish were measured from the landings%s; add a sample%s",
        names.isEmpty() ? "" : " of " + stratum.label(),
        fixed.isEmpty()
            ? ""
            : ", or let it borrow by adding \"" + fixed.get(fixed.size() - 1) + "\" to borrow");
  }

  private void refuseRepeats(RecordTable landings, Problems problems) {
    List<Problem> repeats = new ArrayList<>();
    for (Group stratum : strata.all()) {
      if (stratum.size() > 1) {
        Place first = landings.table().placeOfRow(stratum.firstRow(), landings.place());
        Place second = landings.table().placeOfRow(stratum.rows().toArray()[1], landings.place());
        repeats.add(
            Problem.error(
                "given-twice",
                second,
                "%s is given twice, here and at %s; remove one, or add the column that tells them"
                    + " apart to strata",
                stratum.label(),
                first.seenFrom(second)));
      }
    }
    problems.addFolded(repeats);
    problems.stopOnErrors();
  }

  /** Returns the year, where there is one, and then the columns of the strata. */
  private static List<ColumnName> columns(
      Settings step, RecordTable landings, RecordTable samples) {
    Map<String, ColumnName> columns = new LinkedHashMap<>();
    if (landings.has(Column.YEAR)) {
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

  private void readSamples(
      Settings step,
      RecordTable samples,
      List<ColumnName> columns,
      Optional<Column> sexes,
      Problems problems) {
    double[] lengths = MeasuredFishReader.lengths(step, samples, problems);
    double[] counts = MeasuredFishReader.counts(step, samples, problems);
    DistinctCombinations where =
        new DistinctCombinations(samples, columns.stream().map(samples::column).toList(), problems);
    DistinctCombinations sexOf =
        new DistinctCombinations(samples, sexes.stream().toList(), problems);
    List<List<Cell>> sexCells =
        sexOf.keys().stream().map(key -> key.stream().map(cell -> cell.at(null)).toList()).toList();
    List<Map<Sampled, Double>> sums = new ArrayList<>();
    where.keys().forEach(key -> sums.add(new LinkedHashMap<>()));
    for (int row = 0; row < counts.length; row++) {
      if (counts[row] > 0) {
        Sampled kind = new Sampled(sexCells.get(sexOf.of(row)), lengths[row], 0);
        sums.get(where.of(row)).merge(kind, counts[row], Double::sum);
      }
    }
    Map<List<String>, Group> byKey = new HashMap<>();
    strata.all().forEach(stratum -> byKey.put(DistinctCombinations.keyOf(stratum.key()), stratum));
    List<Problem> strays = new ArrayList<>();
    for (int i = 0; i < sums.size(); i++) {
      List<Cell> key = where.keys().get(i);
      Group stratum = byKey.get(DistinctCombinations.keyOf(key));
      if (stratum == null) {
        strays.add(
            Problem.warning(
                "unused-data",
                key.get(0).placeOr(samples.place()),
                "there are no landings for %s, so its samples are not used; correct them, or add a"
                    + " row to the landings",
                DistinctCombinations.describe(names, key)));
      } else {
        List<Sampled> sample = new ArrayList<>();
        sums.get(i).forEach((kind, count) -> sample.add(new Sampled(kind.sex, kind.length, count)));
        ownSamples.put(stratum, sample);
      }
    }
    problems.addFolded(strays);
  }

  private List<Sampled> ownSample(Group stratum) {
    return ownSamples.getOrDefault(stratum, List.of());
  }

  /**
   * Gives a stratum its own sample, or else frees one column after another until some stratum can
   * lend.
   */
  private Landed withSample(Group stratum, Group year, double tonnes, List<String> order) {
    List<Sampled> sample = new ArrayList<>(ownSample(stratum));
    List<String> lenders = new ArrayList<>();
    for (int freed = 1; sample.isEmpty() && tonnes > 0 && freed <= order.size(); freed++) {
      for (Group lender : strata.all()) {
        if (!ownSample(lender).isEmpty() && matches(lender, stratum, order.subList(0, freed))) {
          sample.addAll(ownSample(lender));
          lenders.add(differences(lender, stratum));
        }
      }
    }
    return new Landed(stratum, year, tonnes, sample, lenders);
  }

  private boolean matches(Group lender, Group borrower, List<String> free) {
    return IntStream.range(0, names.size())
        .allMatch(
            i -> free.contains(names.get(i)) || lender.key().get(i).equals(borrower.key().get(i)));
  }

  private String differences(Group lender, Group borrower) {
    return IntStream.range(0, names.size())
        .filter(i -> !lender.key().get(i).equals(borrower.key().get(i)))
        .mapToObj(i -> names.get(i) + " " + lender.key().get(i).written())
        .collect(Collectors.joining(" and "));
  }

  /** Returns the columns that a key or a coefficient may be by. */
  List<String> offered() {
    return Stream.concat(names.stream(), sex.stream().map(ColumnSpec::name)).toList();
  }

  /**
   * Returns some fish's cell in such a column. Borrowed fish are of the stratum that borrows them.
   */
  Cell cell(String column, Landed stratum, Sampled fish) {
    return names.contains(column)
        ? stratum.group.key().get(names.indexOf(column))
        : fish.sex.get(0);
  }
}
