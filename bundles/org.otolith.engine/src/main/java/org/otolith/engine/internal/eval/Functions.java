package org.otolith.engine.internal.eval;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Value;

/** What each operator and function does. */
final class Functions {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private Functions() {}

  static Value apply(Operator operator, List<Located> operands, Place place) {
    Located first = operands.get(0);
    Unit unit = Tables.of(first).onlyValues(first.place()).unit();
    return switch (operator) {
      case ADD, SUM, SUBTRACT, MULTIPLY, DIVIDE, POWER, MIN, MAX ->
          fold(operator, operands, ofTwo(operator), place);
      case MEAN -> mean(operands, place);
      case NEGATE, ABS -> Arithmetic.map(first, unit, unit, ofOne(operator), place);
      case EXP, LN, LOG10, SQRT, NORMAL_CDF ->
          ofPlain(operator, first, unit, ofOne(operator), place);
      case LAG ->
          lag(
              first,
              operands.size() == 1 ? 1 : Types.whole(Bounds.ANY).read(operands.get(1), "lag"));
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
      Operator operator, Located operand, Unit unit, DoubleUnaryOperator function, Place place) {
    if (!unit.convertsTo(Unit.NONE)) {
      throw operand.error(
          "wrong-unit",
          "%s needs a plain number, but this is %s; divide it by a unit, as in x / 1 %s",
          operator.symbol(),
          unit.describe(),
          unit.symbol());
    }
    return Arithmetic.map(operand, Unit.NONE, Unit.NONE, function, place);
  }

  /** Several operands are joined cell by cell; the cells of a single one are joined together. */
  private static Value fold(
      Operator operator, List<Located> operands, DoubleBinaryOperator function, Place place) {
    Located result = operands.get(0);
    if (operands.size() == 1) {
      return reduce(result, function, place);
    }
    for (Located next : operands.subList(1, operands.size())) {
      result = new Located(Arithmetic.join(operator, result, next, function, place), place);
    }
    return result.value();
  }

  private static Value reduce(Located series, DoubleBinaryOperator function, Place place) {
    Table table = Tables.of(series);
    Column values = table.onlyValues(series.place());
    if (Tables.isPending(series.value())) {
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
    return new Value.Quantity(Arithmetic.finite(result, table, 0, place), values.unit());
  }

  private static Value mean(List<Located> operands, Place place) {
    Located sum = new Located(fold(Operator.MEAN, operands, Double::sum, place), place);
    int count = operands.size() > 1 ? operands.size() : Tables.of(operands.get(0)).rowCount();
    Unit unit = Tables.of(sum).onlyValues(place).unit();
    return Arithmetic.map(sum, unit, unit, x -> x / count, place);
  }

  /** Each year takes the value of so many years before, and is empty where there is none. */
  private static Value lag(Located series, int years) {
    Table table = Tables.of(series);
    Column year =
        table
            .key(Column.YEAR)
            .orElseThrow(() -> series.error("wrong-shape", "lag needs a series by year; give one"));
    if (Tables.isPending(series.value())) {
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
