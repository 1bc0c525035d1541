package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.EstimateWithReplicates;
import org.otolith.core.internal.statistics.ReplicateSummary;

/** The columns of a table whose rows are replicated. Some have Monte Carlo limits beside them. */
final class ColumnsWithLimits<T> {
  private record Quantity<T>(String name, Unit unit, ToDoubleFunction<T> value) {}

  private final List<Quantity<T>> quantities = new ArrayList<>();
  private final List<Quantity<T>> limited = new ArrayList<>();

  ColumnsWithLimits<T> plain(String name, Unit unit, ToDoubleFunction<T> value) {
    quantities.add(new Quantity<>(name, unit, value));
    return this;
  }

  ColumnsWithLimits<T> limited(String name, Unit unit, ToDoubleFunction<T> value) {
    limited.add(new Quantity<>(name, unit, value));
    return plain(name, unit, value);
  }

  /** Returns the keys, the estimates, their limits, and a count of the replicates. */
  ColumnSpec[] after(ColumnSpec... keys) {
    List<ColumnSpec> columns = new ArrayList<>(List.of(keys));
    quantities.forEach(quantity -> columns.add(ColumnSpec.value(quantity.name, quantity.unit)));
    columns.addAll(limitColumns());
    return columns.toArray(ColumnSpec[]::new);
  }

  private List<ColumnSpec> limitColumns() {
    List<ColumnSpec> columns = new ArrayList<>();
    for (Quantity<T> quantity : limited) {
      columns.add(ColumnSpec.value(quantity.name + "_low", quantity.unit));
      columns.add(ColumnSpec.value(quantity.name + "_high", quantity.unit));
    }
    columns.add(ColumnSpec.value("replicates"));
    return columns;
  }

  /** Adds a row. It counts the replicates that have the first of the quantities with limits. */
  void add(TableRows rows, EstimateWithReplicates<T> row, Cell... keys) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    quantities.forEach(quantity -> numbers.add(quantity.value.applyAsDouble(row.estimate())));
    for (Quantity<T> quantity : limited) {
      ReplicateSummary spread = row.spread(quantity.value);
      numbers.add(spread.low()).add(spread.high());
    }
    rows.add(List.of(keys), numbers.add(row.count(limited.get(0).value)).build().toArray());
    if (row.replicates().isEmpty()) {
      String reason = "the step has no monte_carlo block";
      rows.withhold("replicates", reason);
      limitColumns().forEach(column -> rows.withhold(column.name(), reason));
    }
  }

  /** Leaves out the spawning biomass of a step that has no maturity. */
  static TableRows withSpawning(TableRows rows, boolean hasMaturity) {
    Optional<String> reason =
        hasMaturity ? Optional.empty() : Optional.of("the step has no maturity");
    return rows.withhold(reason, "spawning", "spawning_low", "spawning_high");
  }
}
