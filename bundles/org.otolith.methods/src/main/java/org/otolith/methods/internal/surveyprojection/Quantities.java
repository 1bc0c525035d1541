package org.otolith.methods.internal.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/**
 * The columns of a table whose rows are samples of T, each with any Monte Carlo limits beside it.
 */
record Quantities<T>(List<One<T>> all) {
  private static final String LOW = "_low";
  private static final String HIGH = "_high";

  /** One quantity. It is NaN where there is none. */
  record One<T>(String name, Unit unit, boolean limits, ToDoubleFunction<T> value) {}

  Quantities() {
    this(List.of());
  }

  Quantities<T> plain(String name, Unit unit, ToDoubleFunction<T> value) {
    return with(new One<>(name, unit, false, value));
  }

  Quantities<T> limited(String name, Unit unit, ToDoubleFunction<T> value) {
    return with(new One<>(name, unit, true, value));
  }

  private Quantities<T> with(One<T> one) {
    return new Quantities<>(Stream.concat(all.stream(), Stream.of(one)).toList());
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

  void add(Rows rows, Sample<T> sample, Cell... keys) {
    List<Cell> cells = new ArrayList<>(List.of(keys));
    all.forEach(one -> cells.add(Cell.of(one.value().applyAsDouble(sample.estimate()))));
    for (One<T> one : limited()) {
      Spread spread = sample.spread(one.value());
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
  static Rows withSpawning(Rows rows, boolean hasMaturity) {
    if (!hasMaturity) {
      Stream.of("", LOW, HIGH)
          .forEach(end -> rows.withhold("spawning" + end, "the step has no maturity"));
    }
    return rows;
  }
}
