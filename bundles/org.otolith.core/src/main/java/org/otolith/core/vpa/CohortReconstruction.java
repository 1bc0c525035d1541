package org.otolith.core.vpa;

import java.util.List;
import java.util.Locale;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** Fills in one cohort from its start: back to its first cell and forward to its last. */
final class CohortReconstruction {
  private final Stock stock;
  private final AgeMatrix catches;
  private final AgeMatrix naturalMortality;
  private final CatchEquation equation;
  private final PopulationBuilder table;

  CohortReconstruction(Stock stock, CatchEquation equation, PopulationBuilder table) {
    this.stock = stock;
    this.catches = stock.require(StockQuantity.CATCH_NUMBERS);
    this.naturalMortality = stock.require(StockQuantity.NATURAL_MORTALITY);
    this.equation = equation;
    this.table = table;
  }

  void fill(List<YearAge> cohort, CohortStart start) {
    YearAge cell = start.cell();
    int at = cohort.indexOf(cell);
    double numbers = start.value();
    if (start.isNumbers()) {
      forward(cohort.subList(at, cohort.size()), numbers, start.fishing());
    } else {
      double f = start.value();
      numbers = start.fishing().numbers(caught(cell), f, natural(cell));
      table.set(cell.year(), cell.age(), numbers, f);
      List<YearAge> later = cohort.subList(at + 1, cohort.size());
      if (start.fishing() == Fishing.COMPLETE) {
        requireNoCatch(later, cell);
      } else {
        forward(later, numbers * Math.exp(-f - natural(cell)), start.fishing());
      }
    }
    table.workBack(cohort.subList(0, at), numbers, equation);
  }

  private void forward(List<YearAge> cells, double first, Fishing fishing) {
    double numbers = first;
    for (int i = 0; i < cells.size(); i++) {
      YearAge cell = cells.get(i);
      double f =
          i == cells.size() - 1
              ? fishing.mortality(caught(cell), numbers, natural(cell))
              : BaranovEquation.fFromNumbers(equation, caught(cell), numbers, natural(cell));
      if (Double.isNaN(f)) {
        throw new AssessmentException(
            "no-estimate",
            cell,
            String.format(
                Locale.ROOT,
                "no F takes the catch of %.6g at %s from the %.6g that the cohort's start leaves;"
                    + " assume more fish or a lower F, and check the units",
                caught(cell),
                stock.describe(cell),
                numbers));
      }
      table.set(cell.year(), cell.age(), numbers, f);
      numbers *= Math.exp(-f - natural(cell));
    }
  }

  private void requireNoCatch(List<YearAge> later, YearAge start) {
    for (YearAge cell : later) {
      if (caught(cell) > 0) {
        throw new AssessmentException(
            "no-estimate",
            cell,
            "fish were caught at "
                + stock.describe(cell)
                + ", but their cohort is taken as completely fished at "
                + stock.describe(start)
                + "; start it at its last catch, or take its fishing as incomplete");
      }
    }
  }

  double caught(YearAge cell) {
    return catches.at(cell.year(), cell.age());
  }

  double natural(YearAge cell) {
    return naturalMortality.at(cell.year(), cell.age());
  }
}
