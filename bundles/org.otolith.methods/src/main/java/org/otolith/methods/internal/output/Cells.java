package org.otolith.methods.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.Matrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.data.internal.table.Cell;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** Makes the cells of one row of a result. NaN is an empty cell. */
public final class Cells {
  private Cells() {}

  public static Cell[] of(double... numbers) {
    return of(List.of(), numbers);
  }

  public static Cell[] of(List<Cell> keys, double... numbers) {
    return of(keys, Arrays.stream(numbers));
  }

  public static Cell[] of(List<Cell> keys, DoubleStream numbers) {
    return Stream.concat(keys.stream(), numbers.mapToObj(Cell::of)).toArray(Cell[]::new);
  }

  /** These keys and one more. */
  public static List<Cell> keys(List<Cell> first, Cell last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }

  /** A row for each year and age. */
  public static Rows atAge(TableSpec spec, AgeMatrix values, IntFunction<Cell> label) {
    Rows rows = spec.rows();
    Matrices.cells(values.years(), values.ages())
        .forEach(
            cell ->
                rows.add(
                    Cell.of(cell.year()),
                    label.apply(cell.age()),
                    Cell.of(values.at(cell.year(), cell.age()))));
    return rows;
  }
}
