package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.RegressionTerm;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.LabelledTable;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The response and the terms of a regression, lined up by their keys. */
final class RegressionTerms {
  static final String RESPONSE = "y";
  private static final Span NO_LAG = new Span(0, 0);

  static final Declarations DECLARED = new Declarations();
  static final Setting<LocatedTable> Y =
      DECLARED.required(RESPONSE, LabelledTable.SERIES, "What is explained.");
  static final Setting<List<LabelledTable>> X =
      DECLARED.required(
          "x",
          LabelledTable.type(LabelledTable.SERIES, "[effort = a, temperature = b]"),
          "What explains it: one series, or several with their names.");
  private static final Setting<Optional<Map<ListKey, Span>>> LAGS =
      DECLARED.optional(
          "lags",
          SettingTypes.keyed(SettingTypes.RANGE, "[temperature = 0..2]"),
          "The years by which a series goes before y. Each makes a term, such as"
              + " temperature_lag2.");
  private static final Setting<Optional<List<ColumnName>>> LOGS =
      DECLARED.optional(
          "logs",
          SettingTypes.some(ColumnName.TYPE),
          "The series whose natural logarithms are taken, with \"y\" for the response.");
  private static final Setting<Optional<List<ColumnName>>> SQUARES =
      DECLARED.optional(
          "squares", SettingTypes.some(ColumnName.TYPE), "The series whose squares are terms too.");
  private static final Setting<Optional<List<List<ColumnName>>>> INTERACTIONS =
      DECLARED.optional(
          "interactions",
          SettingTypes.some(SettingTypes.some(ColumnName.TYPE)),
          "Lists of series whose products are terms too, as in [[\"effort\", \"temperature\"]].");
  private static final Setting<Optional<LocatedTable>> WEIGHTS =
      DECLARED.optional(
          "weights",
          LabelledTable.SERIES,
          "The weight of each observation, such as the reciprocal of its variance.");

  final RegressionTerm response;
  final List<RegressionTerm> predictors = new ArrayList<>();
  final IntToDoubleFunction weight;

  /**
   * The keys of the rows are those of y, and for a y by year also the later years that the terms
   * reach.
   */
  final List<Column> keys;

  /** The rows that have y and every term. */
  final int[] used;

  /** Whether each row is a year of its own. */
  final boolean byYear;

  final int size;
  final boolean logged;
  final Unit unit;
  private final Settings step;
  private final Problems problems;
  private final Table observed;

  RegressionTerms(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    observed = step.get(Y).table();
    byYear =
        observed.keys().size() == 1
            && observed.key(Column.YEAR).filter(RegressionTerms::areYears).isPresent();
    List<String> names =
        step.get(X).stream().map(series -> Column.normalise(series.name())).toList();
    Map<String, Span> lags = new HashMap<>();
    for (Map.Entry<ListKey, Span> lag : step.get(LAGS).orElse(Map.of()).entrySet()) {
      lags.put(
          known(Column.normalise(lag.getKey().text()), lag.getKey().place(), names),
          lag.getValue());
    }
    List<String> withResponse = Stream.concat(names.stream(), Stream.of(RESPONSE)).toList();
    Set<String> logs = new HashSet<>();
    for (ColumnName name : step.get(LOGS).orElse(List.of())) {
      logs.add(known(name.text(), name.place(), withResponse));
    }
    keys = keys(lags);
    size = keys.isEmpty() ? observed.rowCount() : keys.get(0).cells().size();
    logged = logs.contains(RESPONSE);
    Column values = observed.onlyValues(step.place(Y));
    unit = values.unit();
    response = term(values.name(), step.get(Y), 0, logged);
    for (int i = 0; i < names.size(); i++) {
      for (int lag : lags.getOrDefault(names.get(i), NO_LAG)) {
        predictors.add(
            term(names.get(i), step.get(X).get(i).given(), lag, logs.contains(names.get(i))));
      }
    }
    addSquaresAndInteractions(names);
    used =
        IntStream.range(0, size)
            .filter(
                row ->
                    response.isKnown(row)
                        && predictors.stream().allMatch(term -> term.isKnown(row)))
            .toArray();
    weight = step.get(WEIGHTS).map(this::weights).orElse(row -> 1);
    problems.stopOnErrors();
  }

  private void addSquaresAndInteractions(List<String> names) {
    Map<String, List<RegressionTerm>> bySeries =
        predictors.stream().collect(Collectors.groupingBy(RegressionTerm::series));
    Function<ColumnName, List<RegressionTerm>> termsOf =
        name -> bySeries.getOrDefault(known(name.text(), name.place(), names), List.of());
    for (ColumnName name : step.get(SQUARES).orElse(List.of())) {
      termsOf.apply(name).forEach(term -> predictors.add(term.squared()));
    }
    for (List<ColumnName> factors : step.get(INTERACTIONS).orElse(List.of())) {
      if (factors.size() < 2) {
        throw new ProblemException(
            "wrong-shape",
            factors.get(0).place(),
            "an interaction is a list of two series or more; write [[\"a\", \"b\"]]");
      }
      predictors.addAll(
          factors.stream().map(termsOf).reduce(RegressionTerm::products).orElseThrow());
    }
  }

  private static String known(String name, Place place, List<String> names) {
    if (!names.contains(name)) {
      throw new ProblemException(
          "unknown-name", place, "unknown series '%s'; %s", name, Wording.suggest(name, names));
    }
    return name;
  }

  private static boolean areYears(Column years) {
    return years.cells().stream().allMatch(cell -> NumberText.isWhole(cell.number()))
        && years.cells().stream().map(Cell::key).distinct().count() == years.cells().size();
  }

  private List<Column> keys(Map<String, Span> lags) {
    boolean tooLong =
        lags.values().stream().anyMatch(span -> span.first() < -100 || span.last() > 100);
    if (tooLong || (!lags.isEmpty() && observed.key(Column.YEAR).isEmpty())) {
      throw new ProblemException(
          "out-of-range",
          step.place(LAGS),
          "a lag is of at most 100 years, and needs a y by year; correct it, or remove it");
    }
    if (!byYear) {
      return observed.keys();
    }
    TreeSet<Integer> years = new TreeSet<>();
    observed.keys().get(0).cells().forEach(cell -> years.add((int) cell.number()));
    int last = years.last();
    for (LabelledTable series : step.get(X)) {
      int lag = lags.getOrDefault(Column.normalise(series.name()), NO_LAG).first();
      for (Cell cell :
          series.given().table().key(Column.YEAR).map(Column::cells).orElse(List.of())) {
        if (cell.isNumber() && (int) cell.number() + lag > last) {
          years.add((int) cell.number() + lag);
        }
      }
    }
    return List.of(
        observed.keys().get(0).holding(years.stream().map(year -> Cell.of(year)).toList()));
  }

  /** Returns the cell of a series for each row. Columns of one table of records go by position. */
  private IntFunction<Cell> cells(String name, LocatedTable given, int lag) {
    Table table = given.table();
    Column values = table.onlyValues(given.place());
    IntPredicate inStep =
        row -> RowIndex.keyOf(table.keys(), row).equals(RowIndex.keyOf(keys, row));
    boolean sameShape = table.rowCount() == size && table.keys().size() == keys.size();
    if (!byYear && lag == 0 && sameShape && IntStream.range(0, size).allMatch(inStep)) {
      return values::cell;
    }
    List<String> names = keys.stream().map(Column::name).toList();
    if (table.keys().isEmpty()
        || !table.keys().stream().allMatch(key -> names.contains(key.name()))) {
      throw new ProblemException(
          "not-aligned",
          given.place(),
          "%s cannot be lined up with y, which %s; give it the same keys, or pick one value of its"
              + " others",
          name,
          keys.isEmpty()
              ? "has " + Wording.count(size, "value") + " and no keys"
              : "is by " + Wording.list(names));
    }
    RowIndex index = new RowIndex(table, table.keys(), given.place());
    return row -> {
      List<String> wanted = new ArrayList<>();
      for (Column key : table.keys()) {
        Cell cell = keys.get(names.indexOf(key.name())).cell(row);
        wanted.add((key.name().equals(Column.YEAR) ? Cell.of(cell.number() - lag) : cell).key());
      }
      OptionalInt found = index.find(wanted);
      return found.isPresent() ? values.cell(found.getAsInt()) : Cell.EMPTY;
    };
  }

  private RegressionTerm term(String name, LocatedTable given, int lag, boolean log) {
    List<Cell> cells = IntStream.range(0, size).mapToObj(cells(name, given, lag)).toList();
    List<Problem> negative = new ArrayList<>();
    List<Problem> missing = new ArrayList<>();
    for (Cell cell : cells) {
      if (log && cell.number() < 0) {
        negative.add(
            Problem.error(
                "out-of-range",
                cell.placeOr(given.place()),
                "%s is negative here, and has no logarithm; correct it%s",
                name,
                RecordTable.orMissing(cell.written())));
      } else if ((cell.isEmpty() && cell.place() != null) || (log && cell.number() == 0)) {
        missing.add(
            Problem.warning(
                "missing-data",
                cell.placeOr(given.place()),
                "%s%s, so its row is left out; supply it, or filter it out",
                name,
                cell.isEmpty() ? " is missing here" : " is 0 here, which has no logarithm"));
      }
    }
    problems.addFolded(negative);
    problems.addFolded(missing);
    double[] numbers = cells.stream().mapToDouble(Cell::number).toArray();

    String lagged = lag == 0 ? name : name + (lag > 0 ? "_lag" : "_lead") + Math.abs(lag);
    RegressionTerm term = new RegressionTerm(lagged, name, row -> numbers[row]);
    return log ? term.logged() : term;
  }

  private IntToDoubleFunction weights(LocatedTable given) {
    IntFunction<Cell> cells = cells("weights", given, 0);
    String message =
        "each observation needs a weight above 0; supply it, or filter the row out of y";
    problems.addFolded(
        Arrays.stream(used)
            .mapToObj(cells)
            .filter(cell -> !(cell.number() > 0))
            .map(cell -> Problem.error("out-of-range", cell.placeOr(given.place()), message))
            .toList());
    return row -> cells.apply(row).number();
  }

  /** Returns some values in the rows that are used. */
  double[] column(IntToDoubleFunction value) {
    return Arrays.stream(used).mapToDouble(value).toArray();
  }

  /** Returns the year of a row, where the rows are by year. */
  int year(int row) {
    return (int) keys.get(0).cell(row).number();
  }
}
