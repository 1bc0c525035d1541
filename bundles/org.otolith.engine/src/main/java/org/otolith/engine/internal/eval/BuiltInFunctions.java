package org.otolith.engine.internal.eval;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.Operator;

/** Implements the operators and mathematical functions of the language. */
final class BuiltInFunctions {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private BuiltInFunctions() {}

  static Value apply(Operator operator, List<LocatedValue> operands, Place place) {
    LocatedValue first = operands.get(0);
    Unit unit = TableConversions.of(first).onlyValues(first.place()).unit();
    return switch (operator) {
      case ADD, SUM, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX ->
          fold(operator, operands, ofTwo(operator), place);
      case MEAN -> mean(operands, place);
      case NEGATE, ABS -> SeriesArithmetic.map(first, unit, unit, ofOne(operator), place);
      case EXP, LN, LOG10, SQRT, NORMAL_CDF ->
          ofPlain(operator, first, unit, ofOne(operator), place);
      case LAG ->
          lag(
              first,
              operands.size() == 1
                  ? 1
                  : ValueType.of(SettingTypes.whole(Bounds.ANY)).read(operands.get(1), "lag"));
    };
  }

  static DoubleBinaryOperator ofTwo(Operator operator) {
    return switch (operator) {
      case ADD, SUM -> Double::sum;
      case SUBTRACT -> (a, b) -> a - b;
      case MULTIPLY -> (a, b) -> a * b;
      case DIVIDE -> (a, b) -> a / b;
      case POWER -> StrictMath::pow;
      case MIN -> Math::min;
      case MAX -> Math::max;
      default -> throw new IllegalArgumentException(operator + " does not join two numbers");
    };
  }

  static DoubleUnaryOperator ofOne(Operator operator) {
    return switch (operator) {
      case NEGATE -> x -> -x;
      case ABS -> Math::abs;
      case EXP -> StrictMath::exp;
      case LN -> StrictMath::log;
      case LOG10 -> StrictMath::log10;
      case SQRT -> Math::sqrt;
      case NORMAL_CDF -> STANDARD_NORMAL::cumulativeProbability;
      default -> throw new IllegalArgumentException(operator + " is no function of one number");
    };
  }

  private static Value ofPlain(
      Operator operator,
      LocatedValue operand,
      Unit unit,
      DoubleUnaryOperator function,
      Place place) {
    if (!unit.convertsTo(Unit.NONE)) {
      throw operand.error(
          "wrong-unit",
          "%s needs a plain number, but this is %s; divide it by a unit, as in x / 1 %s",
          operator.symbol(),
          unit.describe(),
          unit.symbol());
    }
    return SeriesArithmetic.map(operand, Unit.NONE, Unit.NONE, function, place);
  }

  /**
   * Applies a function to several operands cell by cell, or reduces the cells of a single operand
   * to one number.
   */
  private static Value fold(
      Operator operator, List<LocatedValue> operands, DoubleBinaryOperator function, Place place) {
    LocatedValue result = operands.get(0);
    if (operands.size() == 1) {
      return reduce(result, function, place);
    }
    for (LocatedValue next : operands.subList(1, operands.size())) {
      result =
          new LocatedValue(SeriesArithmetic.join(operator, result, next, function, place), place);
    }
    return result.value();
  }

  private static Value reduce(LocatedValue series, DoubleBinaryOperator function, Place place) {
    Table table = TableConversions.of(series);
    Column values = table.onlyValues(series.place());
    if (TableConversions.isPending(series.value())) {
      return Value.Pending.number(values.unit());
    }
    double[] numbers = new double[table.rowCount()];
    for (int row = 0; row < numbers.length; row++) {
      numbers[row] = values.cell(row).numberOrEmpty(series.place());
      if (Double.isNaN(numbers[row])) {
        throw series.error(
            "missing-value",
            "the value at %s is missing, and missing is not zero; filter it out, as in"
                + " x[1990..2000]",
            table.describeRow(row));
      }
    }
    double result =
        Arrays.stream(numbers)
            .reduce(function)
            .orElseThrow(
                () -> series.error("too-few-data", "this table has no rows; choose another"));
    return new Value.Quantity(SeriesArithmetic.finite(result, table, 0, place), values.unit());
  }

  private static Value mean(List<LocatedValue> operands, Place place) {
    LocatedValue sum = new LocatedValue(fold(Operator.MEAN, operands, Double::sum, place), place);
    int count =
        operands.size() > 1 ? operands.size() : TableConversions.of(operands.get(0)).rowCount();
    Unit unit = TableConversions.of(sum).onlyValues(place).unit();
    return SeriesArithmetic.map(sum, unit, unit, x -> x / count, place);
  }

  /** Gives each year the value of this many years before, or an empty cell where there is none. */
  private static Value lag(LocatedValue series, int years) {
    Table table = TableConversions.of(series);
    Column year =
        table
            .key(Column.YEAR)
            .orElseThrow(() -> series.error("wrong-shape", "lag needs a series by year; give one"));
    if (TableConversions.isPending(series.value())) {
      return new Value.Pending(table);
    }
    Column earlier =
        year.holding(year.cells().stream().map(cell -> Cell.of(cell.number() - years)).toList());
    List<Column> keys =
        table.keys().stream().map(key -> key.name().equals(Column.YEAR) ? earlier : key).toList();
    RowIndex index = new RowIndex(table, table.keys(), series.place());
    Column values = table.onlyValues(series.place());
    List<Cell> cells =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> index.find(RowIndex.keyOf(keys, row)))
            .map(found -> found.isPresent() ? values.cell(found.getAsInt()) : Cell.EMPTY)
            .toList();
    return new Value.Data(table.series(values.holding(cells)));
  }
}
