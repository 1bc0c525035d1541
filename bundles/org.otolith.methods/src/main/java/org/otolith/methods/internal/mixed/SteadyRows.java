package org.otolith.methods.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.ChoosingFleet;
import org.otolith.core.internal.mixed.Steady;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** The columns that every table of equilibria has. */
final class SteadyRows {
  private static final List<ColumnSpec> COLUMNS =
      List.of(
          ColumnSpec.value("f_1"), ColumnSpec.value("f_2"),
          ColumnSpec.value("effort_1"), ColumnSpec.value("effort_2"),
          ColumnSpec.value("biomass_1", Unit.T), ColumnSpec.value("biomass_2", Unit.T),
          ColumnSpec.value("yield_1", Unit.T), ColumnSpec.value("yield_2", Unit.T),
          ColumnSpec.value("yield", Unit.T), ColumnSpec.value("note"));

  private final Fishery fishery;
  private final Rows rows;

  SteadyRows(TableSpec table, Fishery fishery) {
    this.fishery = fishery;
    String reason = "effort needs q or effort_msy for both stocks";
    rows =
        fishery.hasEffort()
            ? table.rows()
            : table.rows().withhold("effort_1", reason).withhold("effort_2", reason);
  }

  static TableSpec table(String name, String title, String help, String key) {
    return new TableSpec(
        name,
        title,
        help,
        Stream.concat(Stream.of(ColumnSpec.key(key)), COLUMNS.stream()).toList(),
        false);
  }

  /** Some keys, and then numbers. */
  static Cell[] cells(List<Cell> keys, double... numbers) {
    return Stream.concat(keys.stream(), Arrays.stream(numbers).mapToObj(Cell::of))
        .toArray(Cell[]::new);
  }

  void add(Cell key, Steady state) {
    add(key, state, state.f(), fishery.effort(state.f()));
  }

  /** With no stock left, nothing decides where a fleet's effort goes. */
  void add(Cell key, ChoosingFleet.Settled settled) {
    Steady state = settled.state();
    Both unknown = new Both(Double.NaN, Double.NaN);
    boolean empty = state.biomass().sum() == 0;
    add(key, state, empty ? unknown : state.f(), empty ? unknown : settled.effort());
  }

  private void add(Cell key, Steady state, Both f, Both effort) {
    List<Cell> cells = new ArrayList<>(List.of(key));
    Stream.of(f, effort, state.biomass(), state.yields())
        .forEach(
            both -> {
              cells.add(Cell.of(both.first()));
              cells.add(Cell.of(both.second()));
            });
    cells.add(Cell.of(state.total()));
    cells.add(Cell.of(fishery.losses(state)));
    rows.add(cells.toArray(Cell[]::new));
  }

  Rows rows() {
    return rows;
  }
}
