package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TargetSwitchingFleet;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;

/** The columns that every table of equilibria has. */
final class EquilibriumColumns {
  private static final List<ColumnSpec> COLUMNS =
      List.of(
          ColumnSpec.value("f_1"), ColumnSpec.value("f_2"),
          ColumnSpec.value("effort_1"), ColumnSpec.value("effort_2"),
          ColumnSpec.value("biomass_1", Unit.T), ColumnSpec.value("biomass_2", Unit.T),
          ColumnSpec.value("yield_1", Unit.T), ColumnSpec.value("yield_2", Unit.T),
          ColumnSpec.value("yield", Unit.T), ColumnSpec.value("note"));

  private final TwoStockFishery fishery;
  private final TableRows rows;

  EquilibriumColumns(TableSpec table, TwoStockFishery fishery) {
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

  void add(Cell key, TwoStockEquilibrium state) {
    add(key, state, state.f(), fishery.effort(state.f()));
  }

  /** With no stock left, nothing decides where a fleet's effort goes. */
  void add(Cell key, TargetSwitchingFleet.Settled settled) {
    TwoStockEquilibrium state = settled.state();
    StockPair unknown = new StockPair(Double.NaN, Double.NaN);
    boolean empty = state.biomass().sum() == 0;
    add(key, state, empty ? unknown : state.f(), empty ? unknown : settled.effort());
  }

  private void add(Cell key, TwoStockEquilibrium state, StockPair f, StockPair effort) {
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

  TableRows rows() {
    return rows;
  }
}
