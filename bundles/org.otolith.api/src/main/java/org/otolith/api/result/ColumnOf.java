package org.otolith.api.result;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;

/**
 * One column of a {@link TableOf}: its declaration, and the function that gives its cell in a row.
 * A number that is NaN gives an empty cell.
 *
 * @param <R> the object that stands behind each row
 */
public record ColumnOf<R>(ColumnSpec spec, Function<R, Cell> cell) {
  /** Makes a key column of numbers, such as years or ages. */
  public static <R> ColumnOf<R> key(String name, ToDoubleFunction<R> number) {
    return number(ColumnSpec.key(name), number);
  }

  /** Makes a key column of names, such as fleets. */
  public static <R> ColumnOf<R> nameKey(String name, Function<R, String> text) {
    return new ColumnOf<>(ColumnSpec.key(name), text.andThen(Cell::of));
  }

  /** Makes a key column of any cells, such as ages of which the last is a plus group. */
  public static <R> ColumnOf<R> cellKey(String name, Function<R, Cell> cell) {
    return new ColumnOf<>(ColumnSpec.key(name), cell);
  }

  /** Makes a column of numbers without a unit. */
  public static <R> ColumnOf<R> value(String name, ToDoubleFunction<R> number) {
    return value(name, Unit.NONE, number);
  }

  /** Makes a column of numbers in a unit. */
  public static <R> ColumnOf<R> value(String name, Unit unit, ToDoubleFunction<R> number) {
    return number(ColumnSpec.value(name, unit), number);
  }

  /** Makes a column of text that is no key. */
  public static <R> ColumnOf<R> text(String name, Function<R, String> text) {
    return new ColumnOf<>(ColumnSpec.value(name), text.andThen(Cell::of));
  }

  /** Makes a column of numbers with any declaration. */
  public static <R> ColumnOf<R> number(ColumnSpec spec, ToDoubleFunction<R> number) {
    return new ColumnOf<>(spec, row -> Cell.of(number.applyAsDouble(row)));
  }
}
