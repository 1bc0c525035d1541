package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/** A step's records, less those that cannot or should not count. */
final class UsableTripRecords {
  private static final Bounds YEARS =
      new Bounds(
          year -> NumberText.isWhole(year) && year >= 0 && year < 3000, "that is a whole year");

  static final Declarations DECLARED = new Declarations();
  static final Setting<RecordTable> RECORDS =
      DECLARED.required("records", RecordTable.TYPE, "A row for each trip, set or total.");
  static final Setting<Optional<List<ColumnName>>> FACTORS =
      DECLARED.optional(
          "factors",
          SettingTypes.list(ColumnName.TYPE),
          "The columns of categories beside the year, such as gear, area and month.");
  private static final Setting<ColumnName> YEAR =
      RecordTable.column(DECLARED, "year", "The column of years.");
  private static final Setting<ColumnName> CATCH =
      RecordTable.column(
          DECLARED,
          "catch",
          "The column of catches. A weight is converted to tonnes, and a count to thousands.");
  private static final Setting<ColumnName> EFFORT =
      RecordTable.column(DECLARED, "effort", "The column of efforts, in any one unit.");
  private static final Setting<Optional<Double>> DIRECTED =
      DECLARED.optional(
          "directed",
          SettingTypes.PROPORTION,
          "Only records whose catch is more than this share of their total count.");
  private static final Setting<ColumnName> TOTAL =
      RecordTable.column(DECLARED, "total", "The column of catches of all species, for directed.");
  private static final Setting<Optional<Double>> CREEP =
      DECLARED.optional(
          "creep",
          SettingTypes.number(Bounds.between(-0.5, 0.5)),
          "The yearly gain k in efficiency. Effort is multiplied by exp(k (year - first)).");
  private static final Setting<Optional<Span>> CREEP_YEARS =
      DECLARED.optional(
          "creep_years",
          SettingTypes.RANGE,
          "all",
          "From that first year to the last that gained.");

  final RecordTable records;
  final Unit unit;
  final double[] years;
  final double[] catches;
  final double[] efforts;
  final List<String> remarks = new ArrayList<>();
  private final Settings step;
  private final Problems problems;
  private final List<Column> factors = new ArrayList<>();
  private final BitSet left = new BitSet();

  /** Reads the records. A model of logarithms leaves out the catches of 0 too. */
  UsableTripRecords(Settings step, boolean logarithms, Problems problems) {
    this.step = step;
    this.problems = problems;
    records = step.get(RECORDS);
    factors.add(records.column(step.get(YEAR)));
    for (ColumnName name : step.get(FACTORS).orElse(List.of())) {
      if (factors.stream().anyMatch(column -> column.name().equals(name.text()))) {
        throw new ProblemException(
            "given-twice",
            name.place(),
            "'%s' is a factor already, as the year always is; remove it",
            name.text());
      }
      factors.add(records.column(name));
    }
    Column caught = records.column(step.get(CATCH));
    Column effort = records.column(step.get(EFFORT));
    unit =
        switch (caught.unit().dimension()) {
          case MASS -> Unit.T;
          case COUNT -> Unit.THOUSANDS;
          default -> Unit.NONE;
        };
    years = records.numbers(factors.get(0), YEARS, problems);
    catches = records.numbers(caught, unit, Bounds.NOT_NEGATIVE, true, problems);
    efforts = records.numbers(effort, Unit.NONE, Bounds.NOT_NEGATIVE, false, problems);
    keepDirected(caught);
    leaveOut(effort, row -> !(efforts[row] > 0), "effort is 0 or missing", "supply it");
    leaveOut(
        caught,
        row -> logarithms && catches[row] == 0,
        "catch is 0, which has no logarithm,",
        "sum the records into larger ones with a table step, since this raises the index where they"
            + " are many");
    applyCreep();
  }

  private void keepDirected(Column caught) {
    if (step.get(DIRECTED).isEmpty()) {
      if (step.isWritten(TOTAL)) {
        problems.error(
            "unused-setting",
            step.place(TOTAL),
            "total serves only the directed filter; add directed = ..., or remove it");
      }
      return;
    }
    Column column = records.column(step.get(TOTAL));
    if ((caught.unit() == Unit.NONE) != (column.unit() == Unit.NONE)) {
      throw new ProblemException(
          "wrong-unit",
          step.place(TOTAL),
          "only one of the catch and the total has a unit; declare both where the file is read");
    }
    double[] totals = records.numbers(column, unit, Bounds.NOT_NEGATIVE, true, problems);
    double share = step.get(DIRECTED).orElseThrow();
    RepeatedProblems faults = new RepeatedProblems();
    for (int row : records.rowsWhere(row -> catches[row] > totals[row] * (1 + 1e-9))) {
      faults.add(
          () ->
              Problem.error(
                  "inconsistent-values",
                  records.placeOf(column, row),
                  "this total is less than the catch that is part of it; correct one of them, or"
                      + " check their units"));
    }
    faults.report(problems);
    for (int row = 0; row < totals.length; row++) {
      left.set(row, !(catches[row] > share * totals[row] * (1 + 1e-12)));
    }
    String count = left.cardinality() + " of " + Wording.count(records.size(), "record");
    remarks.add(count + " are not directed, and count only in the total catch.");
  }

  private void leaveOut(Column column, IntPredicate wrong, String fault, String remedy) {
    int[] rows = records.rowsWhere(row -> !left.get(row) && wrong.test(row));
    if (rows.length > 0) {
      Arrays.stream(rows).forEach(left::set);
      problems.warn(
          "missing-data",
          records.placeOf(column, rows[0]),
          "%s in %s%s, which the index leaves out; %s",
          fault,
          Wording.count(rows.length, "record"),
          rows.length > 1 ? ", this the first" : "",
          remedy);
    }
  }

  private void applyCreep() {
    if (step.get(CREEP).isPresent()) {
      double gain = step.get(CREEP).orElseThrow();
      Span span = step.get(CREEP_YEARS).orElseGet(this::span);
      for (int row = 0; row < efforts.length; row++) {
        double year = Math.max(span.first(), Math.min(span.last(), years[row]));
        efforts[row] *= Math.exp(gain * (year - span.first()));
      }
      remarks.add("Effort is in the efficiency of " + span.first() + ".");
    } else if (step.get(CREEP_YEARS).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          step.place(CREEP_YEARS),
          "there is no creep for these years; add creep = ..., or remove them");
    }
  }

  /** Returns the years from the first record to the last. */
  Span span() {
    return new Span((int) StatUtils.min(years), (int) StatUtils.max(years));
  }

  /** Returns the records of a group that count, and fails if there are none. */
  CatchRateGroup fishery(Group group) {
    int[] rows = group.rows().filter(row -> !left.get(row)).toArray();
    if (rows.length == 0) {
      throw new ProblemException(
          "too-few-data",
          step.place(RECORDS),
          "no record counts%s; check the catches, the efforts and any directed share",
          group.where());
    }
    LogbookRecords book =
        new LogbookRecords(
            factors.stream().map(column -> factor(NameColumns.of(column), rows)).toList(),
            Arrays.stream(rows).mapToDouble(row -> catches[row]).toArray(),
            Arrays.stream(rows).mapToDouble(row -> efforts[row]).toArray());
    return new CatchRateGroup(group, book, record -> rows[record]);
  }

  private CatchRateFactor factor(Column column, int[] rows) {
    Map<Cell, Integer> seen = new HashMap<>();
    int[] codes = new int[rows.length];
    RepeatedProblems empty = new RepeatedProblems();
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      Cell cell = column.bare(row);
      if (cell.isEmpty()) {
        empty.add(() -> records.missing(column, row));
      }
      codes[i] = seen.computeIfAbsent(cell.at(null), category -> seen.size());
    }
    empty.report(problems);
    problems.stopOnErrors();
    List<Cell> sorted = seen.keySet().stream().sorted(RecordGroups.ORDER).toList();
    int[] places = new int[sorted.size()];
    for (int place = 0; place < places.length; place++) {
      places[Objects.requireNonNull(seen.get(sorted.get(place)))] = place;
    }
    Arrays.setAll(codes, i -> places[codes[i]]);
    List<String> names = sorted.stream().map(Cell::written).toList();
    Map<String, List<String>> bySpelling = new LinkedHashMap<>();
    for (String name : names) {
      bySpelling
          .computeIfAbsent(name.toLowerCase(Locale.ROOT), lower -> new ArrayList<>())
          .add(name);
    }
    for (List<String> alike : bySpelling.values()) {
      if (alike.size() > 1) {
        int record = Arrays.stream(codes).mapToObj(names::get).toList().indexOf(alike.get(1));
        problems.warn(
            "similar-names",
            records.placeOf(column, rows[record]),
            "%s has both %s and %s, which count as two categories; spell them alike if they are"
                + " one",
            column.name(),
            alike.get(0),
            alike.get(1));
        break;
      }
    }
    return new CatchRateFactor(column.name(), names, codes);
  }
}
