package org.otolith.methods.internal.production;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.production.Production;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.equilibrium.SteadyStock;
import org.otolith.methods.internal.output.Cells;

/** Production at equilibrium against F. */
final class SteadyProduction {
  private static final TableSpec TABLE =
      new TableSpec(
          "equilibrium",
          "Production at equilibrium",
          "In a year. Net production is 0 but for the survivors of a last age that is no plus"
              + " group.",
          Stream.concat(
                  Stream.of(ColumnSpec.key("f")),
                  Arrays.stream(Production.Part.values())
                      .map(part -> ColumnSpec.value(ProductionResults.word(part), Unit.T)))
              .toList(),
          false);
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "equilibrium",
          "Production at equilibrium",
          "The total is shared between the natural loss and the surplus, which fishing takes.");

  private SteadyProduction() {}

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.tables(TABLE).figures(FIGURE);
  }

  static Computation prepare(
      SteadyStock stock, ToDoubleFunction<AgeClass> weight, Settings step, Place namedAt) {
    Schedule schedule = stock.cohort().byYear("production", namedAt);
    Map<Double, Production> all = new TreeMap<>();
    stock
        .levels()
        .forEach(
            f ->
                all.put(
                    f,
                    Projected.steady(schedule, stock.equilibrium().recruits(f), f)
                        .production(weight, step)));
    return progress -> {
      Rows rows = TABLE.rows();
      all.forEach(
          (f, production) ->
              rows.add(
                  Cells.of(
                      List.of(Cell.of(f)),
                      Arrays.stream(Production.Part.values())
                          .mapToDouble(part -> amount(production, part)))));
      List<Layer> layers =
          Stream.of(
                  Production.Part.TOTAL,
                  Production.Part.NATURAL_LOSS,
                  Production.Part.SURPLUS,
                  Production.Part.YIELD)
              .map(
                  part ->
                      Layer.of(
                          part == Production.Part.YIELD ? Layer.Mark.REFERENCE : Layer.Mark.LINE,
                          ProductionResults.title(part),
                          all.entrySet().stream()
                              .map(one -> new Point(one.getKey(), amount(one.getValue(), part)))
                              .toList()))
              .toList();
      return Result.builder()
          .table(rows)
          .figure(
              FIGURE,
              List.of(
                  new Panel(
                      "",
                      stock.cohort().fAxis(),
                      Axis.fromZero("Biomass in a year", Unit.T),
                      layers)))
          .build();
    };
  }

  /** Rounding leaves a trace where the parts cancel. */
  private static double amount(Production production, Production.Part part) {
    double amount = production.in(part, 1);
    return Math.abs(amount) < 1e-12 * production.in(Production.Part.MEAN_BIOMASS, 1) ? 0 : amount;
  }
}
