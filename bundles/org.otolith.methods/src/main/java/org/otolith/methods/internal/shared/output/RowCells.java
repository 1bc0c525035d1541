package org.otolith.methods.internal.shared.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;

/** Makes the cells of one row of a result. NaN is an empty cell. */
public final class RowCells {
  private RowCells() {}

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
  public static TableRows atAge(TableSpec spec, AgeMatrix values, IntFunction<Cell> label) {
    TableRows rows = spec.rows();
    AgeMatrices.cells(values.years(), values.ages())
        .forEach(
            cell ->
                rows.add(
                    Cell.of(cell.year()),
                    label.apply(cell.age()),
                    Cell.of(values.at(cell.year(), cell.age()))));
    return rows;
  }
}
