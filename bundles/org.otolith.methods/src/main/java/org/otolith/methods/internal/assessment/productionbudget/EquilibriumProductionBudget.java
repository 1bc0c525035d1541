package org.otolith.methods.internal.assessment.productionbudget;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.methods.internal.shared.output.RowCells;
import org.otolith.methods.internal.shared.yield.EquilibriumProduct;

/** Production at equilibrium against F. */
final class EquilibriumProductionBudget {
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.add(
          new TableSpec(
              "equilibrium",
              "Production at equilibrium",
              "In a year. Net production is 0 but for the survivors of a last age that is no plus"
                  + " group.",
              Stream.concat(
                      Stream.of(ColumnSpec.key("f")),
                      Arrays.stream(ProductionBudget.Part.values())
                          .map(
                              part -> ColumnSpec.value(ProductionBudgetResults.word(part), Unit.T)))
                  .toList(),
              false));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "equilibrium",
          "Production at equilibrium",
          "The total is shared between the natural loss and the surplus, which fishing takes.");

  private EquilibriumProductionBudget() {}

  static Computation prepare(
      EquilibriumProduct stock, ToDoubleFunction<AgeClass> weight, Settings step, Place namedAt) {
    ThompsonBellYield schedule = stock.cohort().byYear("production", namedAt);
    Map<Double, ProductionBudget> all = new TreeMap<>();
    stock
        .levels()
        .forEach(
            f ->
                all.put(
                    f,
                    ProjectedPopulation.steady(schedule, stock.equilibrium().recruits(f), f)
                        .production(weight, step)));
    return progress -> {
      TableRows rows = TABLE.rows();
      all.forEach(
          (f, production) ->
              rows.add(
                  RowCells.of(
                      List.of(Cell.of(f)),
                      Arrays.stream(ProductionBudget.Part.values())
                          .mapToDouble(part -> amount(production, part)))));
      List<PlotLayer> layers =
          Stream.of(
                  ProductionBudget.Part.TOTAL,
                  ProductionBudget.Part.NATURAL_LOSS,
                  ProductionBudget.Part.SURPLUS,
                  ProductionBudget.Part.YIELD)
              .map(
                  part ->
                      (part == ProductionBudget.Part.YIELD ? Mark.REFERENCE : Mark.LINE)
                          .of(
                              ProductionBudgetResults.title(part),
                              all.entrySet(),
                              one -> one.getKey(),
                              one -> amount(one.getValue(), part)))
              .toList();
      return Result.builder()
          .table(rows)
          .figure(
              FIGURE, stock.cohort().fAxis(), Axis.fromZero("Biomass in a year", Unit.T), layers)
          .build();
    };
  }

  /** Rounding leaves a trace where the parts cancel. */
  private static double amount(ProductionBudget production, ProductionBudget.Part part) {
    double amount = production.in(part, 1);
    return Math.abs(amount) < 1e-12 * production.in(ProductionBudget.Part.MEAN_BIOMASS, 1)
        ? 0
        : amount;
  }
}
