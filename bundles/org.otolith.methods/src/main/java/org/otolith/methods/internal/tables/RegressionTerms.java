package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The response and the terms of a regression, lined up by their keys. */
final class RegressionTerms {
  static final String RESPONSE = "y";

  static final Declarations DECLARED = new Declarations();

  static final Setting<LocatedTable> Y =
      DECLARED.required(RESPONSE, LabelledTable.SERIES, "What is explained.");
  static final Setting<List<LabelledTable>> X =
      DECLARED.required(
          "x",
          LabelledTable.type(LabelledTable.SERIES, "[effort = a, temperature = b]"),
          "What explains it: one series, or several with their names.");
  static final Setting<Optional<Map<ListKey, Span>>> LAGS =
      DECLARED.optional(
          "lags",
          SettingTypes.keyed(SettingTypes.RANGE, "[temperature = 0..2]"),
          "The years by which a series goes before y. Each makes a term, such as"
              + " temperature_lag2.");
  static final Setting<Optional<List<ColumnName>>> LOGS =
      DECLARED.optional(
          "logs",
          SettingTypes.some(ColumnName.TYPE),
          "The series whose natural logarithms are taken, with \"y\" for the response.");
  static final Setting<Optional<List<ColumnName>>> SQUARES =
      DECLARED.optional(
          "squares", SettingTypes.some(ColumnName.TYPE), "The series whose squares are terms too.");
  static final Setting<Optional<List<List<ColumnName>>>> INTERACTIONS =
      DECLARED.optional(
          "interactions",
          SettingTypes.some(SettingTypes.some(ColumnName.TYPE)),
          "Lists of series whose products are terms too, as in [[\"effort\", \"temperature\"]].");
  static final Setting<Optional<LocatedTable>> WEIGHTS =
      DECLARED.optional(
          "weights",
          LabelledTable.SERIES,
          "Of each observation, such as the reciprocal of its variance.");

  /** Its value in each row, which is NaN where it is missing. */
  record Term(String name, String series, IntToDoubleFunction value) {}

  final Term response;
  final List<Term> all = new ArrayList<>();
  final IntToDoubleFunction weight;

  /** The keys of the rows: those of y, and for a y by year the later years that the terms reach. */
  final List<Column> keys;

  final int size;
  final boolean logged;
  private final Settings step;
  private final Problems problems;
  private final Table observed;

  RegressionTerms(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    observed = step.get(Y).table();
    List<String> names =
        step.get(X).stream().map(series -> Column.normalise(series.name())).toList();
    Map<String, Span> lags = new HashMap<>();
    step.get(LAGS)
        .orElse(Map.of())
        .forEach(
            (key, span) ->
                lags.put(
                    known(new ColumnName(Column.normalise(key.text()), "lags", key.place()), names),
                    span));
    Set<String> logs =
        step.get(LOGS).orElse(List.of()).stream()
            .map(name -> known(name, Stream.concat(names.stream(), Stream.of(RESPONSE)).toList()))
            .collect(Collectors.toSet());
    keys = keys(lags);
    size = keys.isEmpty() ? observed.rowCount() : keys.get(0).cells().size();
    logged = logs.contains(RESPONSE);
    response = term(observed.onlyValues(step.place(Y)).name(), step.get(Y), 0, logged);
    for (int i = 0; i < names.size(); i++) {
      for (int lag : lags.getOrDefault(names.get(i), new Span(0, 0)).stream().toArray()) {
        all.add(term(names.get(i), step.get(X).get(i).given(), lag, logs.contains(names.get(i))));
      }
    }
    List<Term> plain = List.copyOf(all);
    Function<ColumnName, List<Term>> of =
        name -> plain.stream().filter(term -> term.series.equals(known(name, names))).toList();
    step.get(SQUARES)
        .orElse(List.of())
        .forEach(
            name ->
                of.apply(name)
                    .forEach(
                        term ->
                            all.add(
                                new Term(
                                    term.name + "^2",
                                    term.series,
                                    row -> Math.pow(term.value.applyAsDouble(row), 2)))));
    step.get(INTERACTIONS)
        .orElse(List.of())
        .forEach(
            factors -> {
              if (factors.size() < 2) {
                throw new ProblemException(
                    "wrong-shape",
                    factors.get(0).place(),
                    "an interaction is a list of two series or more; write [[\"a\", \"b\"]]");
              }
              all.addAll(factors.stream().map(of).reduce(RegressionTerms::products).orElseThrow());
            });
    weight = step.get(WEIGHTS).map(this::weights).orElse(any -> 1);
    problems.stopOnErrors();
  }

  private static String known(ColumnName name, List<String> names) {
    if (!names.contains(name.text())) {
      throw new ProblemException(
          "unknown-name",
          name.place(),
          "unknown series '%s'; %s",
          name.text(),
          Wording.suggest(name.text(), names));
    }
    return name.text();
  }

  private static List<Term> products(List<Term> some, List<Term> others) {
    return some.stream()
        .flatMap(
            one ->
                others.stream()
                    .map(
                        other ->
                            new Term(
                                one.name + " * " + other.name,
                                one.series,
                                row ->
                                    one.value.applyAsDouble(row) * other.value.applyAsDouble(row))))
        .toList();
  }

  /** Whether each row is a year of its own. */
  boolean isByYear() {
    return observed.keys().size() == 1
        && observed
            .key(Column.YEAR)
            .filter(
                years ->
                    years.cells().stream().allMatch(cell -> NumberText.isWhole(cell.number()))
                        && years.cells().stream().map(Cell::key).distinct().count()
                            == observed.rowCount())
            .isPresent();
  }

  private List<Column> keys(Map<String, Span> lags) {
    if (!lags.isEmpty()
        && (observed.key(Column.YEAR).isEmpty()
            || lags.values().stream().anyMatch(span -> span.first() < -100 || span.last() > 100))) {
      throw new ProblemException(
          "out-of-range",
          step.place(LAGS),
          "a lag is of at most 100 years, and needs a y by year; correct it, or remove it");
    }
    if (!isByYear()) {
      return observed.keys();
    }
    TreeSet<Integer> years =
        observed.keys().get(0).cells().stream()
            .map(cell -> (int) cell.number())
            .collect(Collectors.toCollection(TreeSet::new));
    int last = years.last();
    step.get(X)
        .forEach(
            series ->
                series.given().table().key(Column.YEAR).stream()
                    .flatMap(column -> column.cells().stream())
                    .filter(Cell::isNumber)
                    .map(
                        cell ->
                            (int) cell.number()
                                + lags.getOrDefault(Column.normalise(series.name()), new Span(0, 0))
                                    .first())
                    .filter(year -> year > last)
                    .forEach(years::add));
    return List.of(
        observed.keys().get(0).holding(years.stream().map(year -> Cell.of(year)).toList()));
  }

  /** The cell of a series for each row. Columns of one table of records go by position. */
  private IntFunction<Cell> cells(String name, LocatedTable given, int lag) {
    Table table = given.table();
    Column values = table.onlyValues(given.place());
    if (!isByYear()
        && lag == 0
        && table.rowCount() == size
        && table.keys().size() == keys.size()
        && IntStream.range(0, size)
            .allMatch(row -> RowIndex.keyOf(table.keys(), row).equals(RowIndex.keyOf(keys, row)))) {
      return values::cell;
    }
    List<Column> own =
        table.keys().stream()
            .flatMap(key -> keys.stream().filter(other -> other.name().equals(key.name())))
            .toList();
    if (own.isEmpty() || own.size() < table.keys().size()) {
      throw new ProblemException(
          "not-aligned",
          given.place(),
          "%s cannot be lined up with y, which %s; give it the same keys, or pick one value of its"
              + " others",
          name,
          keys.isEmpty()
              ? "has " + Wording.count(size, "value") + " and no keys"
              : "is by " + Wording.list(keys.stream().map(Column::name).toList()));
    }
    RowIndex index = new RowIndex(table, table.keys(), given.place());
    return row ->
        index
            .find(
                own.stream()
                    .map(
                        key ->
                            (key.name().equals(Column.YEAR)
                                    ? Cell.of(key.cell(row).number() - lag)
                                    : key.cell(row))
                                .key())
                    .toList())
            .stream()
            .mapToObj(values::cell)
            .findFirst()
            .orElse(Cell.EMPTY);
  }

  private Term term(String name, LocatedTable given, int lag, boolean log) {
    List<Cell> cells = IntStream.range(0, size).mapToObj(cells(name, given, lag)).toList();
    problems.addFolded(
        cells.stream()
            .filter(cell -> log && cell.number() < 0)
            .map(
                cell ->
                    Problem.error(
                        "out-of-range",
                        cell.placeOr(given.place()),
                        "%s is negative here, and has no logarithm; correct it%s",
                        name,
                        RecordTable.orMissing(cell.written())))
            .toList());
    problems.addFolded(
        cells.stream()
            .filter(cell -> (cell.isEmpty() && cell.place() != null) || (log && cell.number() == 0))
            .map(
                cell ->
                    Problem.warning(
                        "missing-data",
                        cell.placeOr(given.place()),
                        "%s%s, so its row is left out; supply it, or filter it out",
                        name,
                        cell.isEmpty() ? " is missing here" : " is 0 here, which has no logarithm"))
            .toList());
    String lagged = lag == 0 ? name : name + (lag > 0 ? "_lag" : "_lead") + Math.abs(lag);
    return new Term(
        log ? "ln(" + lagged + ")" : lagged,
        name,
        row ->
            !log
                ? cells.get(row).number()
                : cells.get(row).number() > 0 ? Math.log(cells.get(row).number()) : Double.NaN);
  }

  private IntToDoubleFunction weights(LocatedTable given) {
    IntFunction<Cell> cells = cells("weights", given, 0);
    problems.addFolded(
        used()
            .mapToObj(cells)
            .filter(cell -> !(cell.number() > 0))
            .map(
                cell ->
                    Problem.error(
                        "out-of-range",
                        cell.placeOr(given.place()),
                        "each observation needs a weight above 0; supply it, or filter the row out"
                            + " of y"))
            .toList());
    return row -> cells.apply(row).number();
  }

  /** The rows that have y and every term. */
  IntStream used() {
    return IntStream.range(0, size)
        .filter(
            row ->
                !Double.isNaN(response.value.applyAsDouble(row))
                    && all.stream().noneMatch(term -> Double.isNaN(term.value.applyAsDouble(row))));
  }
}
