package org.otolith.methods.internal.diagnostics;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;

/** Tables that have a column for each of a fit's summary quantities. */
final class SummaryTables {
  private SummaryTables() {}

  /** Declares such a table, whose numbers are either in the quantities' units or are shares. */
  static TableSpec of(String name, String title, String help, boolean inUnits, ColumnSpec... keys) {
    Stream<ColumnSpec> values =
        Stream.of(SummaryQuantity.values())
            .map(
                quantity ->
                    ColumnSpec.value(quantity.word(), inUnits ? quantity.unit() : Unit.NONE));
    return new TableSpec(name, title, help, Stream.concat(Stream.of(keys), values).toList(), false);
  }

  /** Starts such a table without the columns that none of these fits can give. */
  static TableRows rows(TableSpec table, List<? extends Fit> fits) {
    TableRows rows = table.rows();
    for (SummaryQuantity quantity : SummaryQuantity.values()) {
      if (fits.stream().allMatch(fit -> fit.lacks(quantity).isPresent())) {
        rows.withhold(quantity.word(), fits.get(0).lacks(quantity).orElseThrow());
      }
    }
    return rows;
  }

  static void add(TableRows rows, ToDoubleFunction<SummaryQuantity> value, Cell... keys) {
    rows.add(List.of(keys), Stream.of(SummaryQuantity.values()).mapToDouble(value).toArray());
  }
}
