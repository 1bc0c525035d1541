package org.otolith.methods.internal.advice.mixedfishery;

import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.TableOf;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TargetSwitchingFleet;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;

/**
 * One row of a table of equilibria of both stocks.
 *
 * @param f the F on each stock, which is NaN where nothing decides it
 * @param losses which stocks are lost there, in words
 */
record EquilibriumRow(
    Cell key, TwoStockEquilibrium state, StockPair f, StockPair effort, String losses) {
  static TableOf<EquilibriumRow> table(
      Declarations declared, String name, String title, String help, String key) {
    return declared.table(
        name,
        title,
        help,
        ColumnOf.cellKey(key, EquilibriumRow::key),
        ColumnOf.value("f_1", row -> row.f.first()),
        ColumnOf.value("f_2", row -> row.f.second()),
        ColumnOf.value("effort_1", row -> row.effort.first()),
        ColumnOf.value("effort_2", row -> row.effort.second()),
        ColumnOf.value("biomass_1", Unit.T, row -> row.state.biomass().first()),
        ColumnOf.value("biomass_2", Unit.T, row -> row.state.biomass().second()),
        ColumnOf.value("yield_1", Unit.T, row -> row.state.yields().first()),
        ColumnOf.value("yield_2", Unit.T, row -> row.state.yields().second()),
        ColumnOf.value("yield", Unit.T, row -> row.state.total()),
        ColumnOf.text("note", EquilibriumRow::losses));
  }

  static EquilibriumRow of(Cell key, TwoStockEquilibrium state, TwoStockFishery fishery) {
    return new EquilibriumRow(
        key, state, state.f(), fishery.effort(state.f()), fishery.losses(state));
  }

  /** With no stock left, nothing decides where a fleet's effort goes. */
  static EquilibriumRow of(
      Cell key, TargetSwitchingFleet.Settled settled, TwoStockFishery fishery) {
    TwoStockEquilibrium state = settled.state();
    StockPair unknown = new StockPair(Double.NaN, Double.NaN);
    return state.biomass().sum() == 0
        ? new EquilibriumRow(key, state, unknown, unknown, fishery.losses(state))
        : new EquilibriumRow(key, state, state.f(), settled.effort(), fishery.losses(state));
  }
}
