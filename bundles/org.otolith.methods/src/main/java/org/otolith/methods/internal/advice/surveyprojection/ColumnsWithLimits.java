package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * The columns of a table whose rows are samples of T, each with any Monte Carlo limits beside it.
 */
record ColumnsWithLimits<T>(List<One<T>> all) {
  private static final String LOW = "_low";
  private static final String HIGH = "_high";

  /** One quantity. It is NaN where there is none. */
  record One<T>(String name, Unit unit, boolean limits, ToDoubleFunction<T> value) {}

  ColumnsWithLimits() {
    this(List.of());
  }

  ColumnsWithLimits<T> plain(String name, Unit unit, ToDoubleFunction<T> value) {
    return with(new One<>(name, unit, false, value));
  }

  ColumnsWithLimits<T> limited(String name, Unit unit, ToDoubleFunction<T> value) {
    return with(new One<>(name, unit, true, value));
  }

  private ColumnsWithLimits<T> with(One<T> one) {
    return new ColumnsWithLimits<>(Stream.concat(all.stream(), Stream.of(one)).toList());
  }

  /**
   * The keys, the estimates, their limits, and the count of replicates that have the first with
   * limits.
   */
  TableSpec spec(String name, String title, String help, ColumnSpec... keys) {
    List<ColumnSpec> columns = new ArrayList<>(List.of(keys));
    all.forEach(one -> columns.add(ColumnSpec.value(one.name(), one.unit())));
    limited()
        .forEach(
            one ->
                Stream.of(LOW, HIGH)
                    .forEach(end -> columns.add(ColumnSpec.value(one.name() + end, one.unit()))));
    columns.add(ColumnSpec.value("replicates"));
    return new TableSpec(name, title, help, List.copyOf(columns), false);
  }

  private List<One<T>> limited() {
    return all.stream().filter(One::limits).toList();
  }

  void add(TableRows rows, ValueWithReplicates<T> sample, Cell... keys) {
    List<Cell> cells = new ArrayList<>(List.of(keys));
    all.forEach(one -> cells.add(Cell.of(one.value().applyAsDouble(sample.estimate()))));
    for (One<T> one : limited()) {
      ReplicateSummary spread = sample.spread(one.value());
      cells.addAll(List.of(Cell.of(spread.low()), Cell.of(spread.high())));
    }
    cells.add(Cell.of(sample.count(limited().get(0).value())));
    rows.add(cells.toArray(Cell[]::new));
    if (sample.replicates().isEmpty()) {
      Stream.concat(
              Stream.of("replicates"),
              limited().stream().flatMap(one -> Stream.of(one.name() + LOW, one.name() + HIGH)))
          .forEach(column -> rows.withhold(column, "the step has no monte_carlo block"));
    }
  }

  /** Leaves out the spawning biomass of a step that has no maturity. */
  static TableRows withSpawning(TableRows rows, boolean hasMaturity) {
    if (!hasMaturity) {
      Stream.of("", LOW, HIGH)
          .forEach(end -> rows.withhold("spawning" + end, "the step has no maturity"));
    }
    return rows;
  }
}
