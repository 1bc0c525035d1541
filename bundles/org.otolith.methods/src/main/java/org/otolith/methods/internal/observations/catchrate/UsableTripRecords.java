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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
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
import org.otolith.methods.internal.shared.records.RecordTable;

/** A step's records, less those that cannot or should not count. */
final class UsableTripRecords {
  static final Declarations DECLARED = new Declarations();

  static final Setting<RecordTable> RECORDS =
      DECLARED.required("records", RecordTable.TYPE, "A row for each trip, set or total.");
  static final Setting<Optional<List<ColumnName>>> FACTORS =
      DECLARED.optional(
          "factors",
          SettingTypes.list(ColumnName.TYPE),
          "The columns of categories beside the year, such as gear, area and month.");
  static final Setting<ColumnName> YEAR =
      DECLARED.add(RecordTable.column("year", "year", "The column of years."));
  static final Setting<ColumnName> CATCH =
      DECLARED.add(
          RecordTable.column(
              "catch",
              "catch",
              "That of catches. A weight is converted to tonnes, and a count to thousands."));
  static final Setting<ColumnName> EFFORT =
      DECLARED.add(RecordTable.column("effort", "effort", "That of efforts, in any one unit."));
  static final Setting<Optional<Double>> DIRECTED =
      DECLARED.optional(
          "directed",
          SettingTypes.PROPORTION,
          "Only records whose catch is more than this share of their total count.");
  static final Setting<ColumnName> TOTAL =
      DECLARED.add(
          RecordTable.column(
              "total", "total", "The column of catches of all species, for directed."));
  static final Setting<Optional<Double>> CREEP =
      DECLARED.optional(
          "creep",
          SettingTypes.number(Bounds.between(-0.5, 0.5)),
          "The yearly gain k in efficiency. Effort is multiplied by exp(k (year - first)).");
  static final Setting<Optional<Span>> CREEP_YEARS =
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
  private final List<Column> factors = new ArrayList<>();
  private final BitSet left = new BitSet();

  /** Takes whether catches of 0 must go too. */
  UsableTripRecords(Settings step, boolean logarithms, Problems problems) {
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
    years =
        records.numbers(
            factors.get(0),
            Unit.NONE,
            new Bounds(
                year -> NumberText.isWhole(year) && year >= 0 && year < 3000,
                "that is a whole year"),
            true,
            problems);
    catches = records.numbers(caught, unit, Bounds.NOT_NEGATIVE, true, problems);
    efforts = records.numbers(effort, Unit.NONE, Bounds.NOT_NEGATIVE, false, problems);
    keepDirected(step, problems);
    leaveOut(effort, row -> !(efforts[row] > 0), "effort is 0 or missing", "supply it", problems);
    leaveOut(
        caught,
        row -> logarithms && catches[row] == 0,
        "catch is 0, which has no logarithm,",
        "sum the records into larger ones with a table step, since this raises the index where they"
            + " are many",
        problems);
    creep(step);
  }

  private void keepDirected(Settings step, Problems problems) {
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
    Unit own = records.column(step.get(CATCH)).unit();
    if ((own == Unit.NONE) != (column.unit() == Unit.NONE)) {
      throw new ProblemException(
          "wrong-unit",
          step.place(TOTAL),
          "only one of the catch and the total has a unit; declare both where the file is read");
    }
    double[] totals = records.numbers(column, unit, Bounds.NOT_NEGATIVE, true, problems);
    double share = step.get(DIRECTED).orElseThrow();
    RepeatedProblems faults = new RepeatedProblems();
    IntStream.range(0, totals.length)
        .forEach(
            row -> {
              if (catches[row] > totals[row] * (1 + 1e-9)) {
                faults.add(
                    () ->
                        Problem.error(
                            "inconsistent-values",
                            records.placeOf(column, row),
                            "this total is less than the catch that is part of it; correct one of"
                                + " them, or check their units"));
              }
              left.set(row, !(catches[row] > share * totals[row] * (1 + 1e-12)));
            });
    faults.report(problems);
    remarks.add(
        left.cardinality()
            + " of "
            + Wording.count(records.size(), "record")
            + " are not directed, and count only in the total catch.");
  }

  private void leaveOut(
      Column column, IntPredicate wrong, String fault, String remedy, Problems problems) {
    int[] rows =
        IntStream.range(0, records.size())
            .filter(row -> !left.get(row) && wrong.test(row))
            .toArray();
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

  private void creep(Settings step) {
    if (step.get(CREEP).isEmpty() && step.get(CREEP_YEARS).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          step.place(CREEP_YEARS),
          "there is no creep for these years; add creep = ..., or remove them");
    }
    step.get(CREEP)
        .ifPresent(
            gain -> {
              Span span =
                  step.get(CREEP_YEARS)
                      .orElseGet(
                          () -> new Span((int) StatUtils.min(years), (int) StatUtils.max(years)));
              Arrays.setAll(
                  efforts,
                  row ->
                      efforts[row]
                          * Math.exp(
                              gain
                                  * (Math.max(span.first(), Math.min(span.last(), years[row]))
                                      - span.first())));
              remarks.add("Effort is in the efficiency of " + span.first() + ".");
            });
  }

  boolean counts(int row) {
    return !left.get(row);
  }

  /** Of some rows that count. */
  LogbookRecords logbook(int[] rows, Problems problems) {
    return new LogbookRecords(
        factors.stream().map(column -> factor(column, rows, problems)).toList(),
        Arrays.stream(rows).mapToDouble(row -> catches[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> efforts[row]).toArray());
  }

  private CatchRateFactor factor(Column column, int[] rows, Problems problems) {
    Map<Cell, Integer> seen = new HashMap<>();
    int[] codes = new int[rows.length];
    RepeatedProblems empty = new RepeatedProblems();
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      Cell cell = column.bare(row);
      if (cell.isEmpty()) {
        empty.add(() -> records.missing(column, row));
      }
      codes[i] = seen.computeIfAbsent(cell.at(null), any -> seen.size());
    }
    empty.report(problems);
    problems.stopOnErrors();
    List<Cell> sorted = seen.keySet().stream().sorted(RecordGroups.ORDER).toList();
    int[] places = new int[sorted.size()];
    IntStream.range(0, places.length)
        .forEach(place -> places[Objects.requireNonNull(seen.get(sorted.get(place)))] = place);
    Arrays.setAll(codes, i -> places[codes[i]]);
    List<String> names = sorted.stream().map(Cell::written).toList();
    names.stream()
        .collect(
            Collectors.groupingBy(
                name -> name.toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .findFirst()
        .ifPresent(
            alike ->
                problems.warn(
                    "similar-names",
                    records.placeOf(
                        column,
                        rows[
                            IntStream.range(0, codes.length)
                                .filter(i -> names.get(codes[i]).equals(alike.get(1)))
                                .findFirst()
                                .orElseThrow()]),
                    "%s has both %s and %s, which count as two categories; spell them alike if they"
                        + " are one",
                    column.name(),
                    alike.get(0),
                    alike.get(1)));
    return new CatchRateFactor(column.name(), names, codes);
  }
}
