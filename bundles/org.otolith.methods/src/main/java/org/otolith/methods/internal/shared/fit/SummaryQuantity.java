package org.otolith.methods.internal.shared.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** The series that sum a fit up, in the order of its summary. */
public enum SummaryQuantity {
  RECRUITS("Recruits", Unit.THOUSANDS),
  SSB("SSB", Unit.T),
  BIOMASS("Biomass", Unit.T),
  FBAR("Fbar", Unit.NONE);

  public final String label;
  public final Unit unit;

  SummaryQuantity(String label, Unit unit) {
    this.label = label;
    this.unit = unit;
  }

  /** Its name in a table. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Why a stock cannot give it. */
  public Optional<String> lackedBy(AssembledStock data) {
    String lacked =
        this == FBAR && data.fbar().isEmpty()
            ? "fbar ages"
            : (this == SSB || this == BIOMASS) && !data.has(StockQuantity.STOCK_WEIGHT)
                ? "stock_weight"
                : this == SSB && !data.has(StockQuantity.MATURITY) ? "maturity" : "";
    return lacked.isEmpty() ? Optional.empty() : Optional.of("the stock has no " + lacked);
  }

  /** In some population of a fit's stock; NaN where that cannot give it. */
  public double of(AgeStructuredFit fit, Population population, int year) {
    if (lackedBy(fit.data()).isPresent() || !population.stock().years().contains(year)) {
      return Double.NaN;
    }
    return switch (this) {
      case RECRUITS -> population.recruits(year);
      case SSB -> population.ssb(year);
      case BIOMASS -> population.biomass(year);
      case FBAR -> population.fbar(year, fit.fbarAges().orElseThrow(), fit.fbarWeighting());
    };
  }

  public double of(AgeStructuredFit fit, int year) {
    return of(fit, fit.population(), year);
  }

  /** With its derivatives, for a stock that can give it. */
  Dual of(AssembledStock data, DifferentiablePopulation trial, int year) {
    return switch (this) {
      case RECRUITS -> trial.numbers(year, data.stock().ages().first());
      case SSB -> trial.biomass(year, IndexMeasure.SSB);
      case BIOMASS -> trial.biomass(year, IndexMeasure.BIOMASS);
      case FBAR -> trial.meanF(year, data.fbar().orElseThrow().stream(), Weighting.PLAIN);
    };
  }

  public Axis axis(AssembledStock data) {
    return Axis.fromZero(
        switch (this) {
          case RECRUITS -> "Recruits at age " + data.stock().ages().first();
          case FBAR ->
              data.fbar()
                      .map(ages -> "F at ages " + ages.first() + " to " + ages.last())
                      .orElse(label)
                  + " (per year)";
          default -> label;
        },
        unit);
  }

  /** A table of these keys and a column for each indicator. */
  public static TableSpec table(
      String name, String title, String help, boolean inUnits, ColumnSpec... keys) {
    return new TableSpec(
        name,
        title,
        help,
        Stream.concat(
                Stream.of(keys),
                Arrays.stream(values())
                    .map(one -> ColumnSpec.value(one.word(), inUnits ? one.unit : Unit.NONE)))
            .toList(),
        false);
  }

  /** One row of such a table. */
  public static Cell[] row(ToDoubleFunction<SummaryQuantity> value, Cell... keys) {
    return Stream.concat(
            Stream.of(keys), Arrays.stream(values()).map(one -> Cell.of(value.applyAsDouble(one))))
        .toArray(Cell[]::new);
  }

  /** Leaves out the columns that none of these fits can give. */
  public static TableRows withholding(TableRows rows, List<? extends Fit> fits) {
    Arrays.stream(values())
        .filter(one -> fits.stream().allMatch(fit -> fit.lacks(one).isPresent()))
        .forEach(one -> rows.withhold(one.word(), fits.get(0).lacks(one).orElseThrow()));
    return rows;
  }
}
