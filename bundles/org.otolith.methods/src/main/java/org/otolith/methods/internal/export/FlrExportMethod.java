package org.otolith.methods.internal.export;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.CatchBreakdown;

/** Writes a fit as the long table from which FLR makes an FLStock. */
public final class FlrExportMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<AgeStructuredFit> OF =
      DECLARED.required("of", SettingTypes.step(AgeStructuredFit.KIND), "The fit to write.");
  private static final TableSpec SLOTS =
      DECLARED.table(
          "flstock",
          "Slots of an FLStock",
          "Numbers in thousands, weights at age in kg, and totals, whose age is all, in tonnes.",
          ColumnSpec.key("slot"),
          ColumnSpec.AGE,
          ColumnSpec.YEAR,
          ColumnSpec.value("data"));

  public FlrExportMethod() {
    super("export_flr", "Writes a fit as the long table that FLR loads.", DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AgeStructuredFit fit = settings.get(OF);
    if (fit.population().stock().isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          settings.place(OF),
          "an FLStock is by year, and this fit is of one cohort; use the CSV files of its results");
    }
    return progress -> result(fit);
  }

  private static Result result(AgeStructuredFit fit) {
    Population population = fit.population();
    Stock stock = population.stock();
    AgeMatrix zero = AgeMatrix.of(stock.years(), stock.ages(), (year, age) -> 0);
    TableRows rows = SLOTS.rows();
    atAge(rows, "catch.n", stock.catchNumbers());
    stock.find(StockQuantity.CATCH_WEIGHT).ifPresent(weights -> atAge(rows, "catch.wt", weights));
    if (fit.data().hasTotalCatch()) {
      total(rows, "catch", stock.years(), fit.data()::totalCatch);
    }
    if (fit.data() instanceof AssembledStock data) {
      part(rows, "landings", data.breakdown().landings(), data.stock().years());
      part(rows, "discards", data.breakdown().discards(), data.stock().years());
    }
    atAge(rows, "stock.n", population.numbers());
    stock
        .find(StockQuantity.STOCK_WEIGHT)
        .ifPresent(
            weights -> {
              atAge(rows, "stock.wt", weights);
              total(rows, "stock", stock.years(), population::biomass);
            });
    stock.find(StockQuantity.NATURAL_MORTALITY).ifPresent(m -> atAge(rows, "m", m));
    stock.find(StockQuantity.MATURITY).ifPresent(mature -> atAge(rows, "mat", mature));
    atAge(rows, "harvest", population.f());
    atAge(rows, "harvest.spwn", stock.find(StockQuantity.F_BEFORE_SPAWNING).orElse(zero));
    atAge(rows, "m.spwn", stock.find(StockQuantity.M_BEFORE_SPAWNING).orElse(zero));
    String plusGroup = stock.hasPlusGroup() ? String.valueOf(stock.ages().last()) : "NA";
    String fbar = fit.data().fbar().map(FlrExportMethod::fbarInR).orElse("");
    return Result.builder()
        .table(rows)
        .status("years " + stock.years() + ", ages " + stock.ages())
        .remark(
            "In R: stk <- as(read.csv(\"flstock.csv\"), \"FLStock\"); units(harvest(stk)) <- \"f\";"
                + " range(stk)[\"plusgroup\"] <- "
                + plusGroup
                + fbar)
        .build();
  }

  private static void part(TableRows rows, String slot, CatchBreakdown.Part part, Span years) {
    part.numbers().ifPresent(numbers -> atAge(rows, slot + ".n", numbers));
    part.weights().ifPresent(weights -> atAge(rows, slot + ".wt", weights));
    if (part.tonnes().isPresent()) {
      total(rows, slot, years, part::tonnesIn);
    }
  }

  private static String fbarInR(Span ages) {
    return "; range(stk)[c(\"minfbar\", \"maxfbar\")] <- c("
        + ages.first()
        + ", "
        + ages.last()
        + ")";
  }

  private static void atAge(TableRows rows, String slot, AgeMatrix values) {
    for (int year : values.years()) {
      values.ages().forEach(age -> rows.add(slot, age, year, values.at(year, age)));
    }
  }

  private static void total(TableRows rows, String slot, Span years, IntToDoubleFunction total) {
    for (int year : years) {
      rows.add(List.of(Cell.of(slot), Cell.of("all")), year, total.applyAsDouble(year));
    }
  }
}
