package org.otolith.methods.internal.shared.output;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.ReplicateSummary;

/** The three columns that give the lower limit, the median and the upper limit of replicates. */
public final class PercentileColumns {
  private PercentileColumns() {}

  public static Stream<String> names(String quantity) {
    return Stream.of("_low", "_median", "_high").map(ending -> quantity + ending);
  }

  public static Stream<ColumnSpec> of(String quantity, Unit unit) {
    return names(quantity).map(name -> ColumnSpec.value(name, unit));
  }

  public static DoubleStream values(Stream<ReplicateSummary> spreads) {
    return spreads.flatMapToDouble(
        spread -> DoubleStream.of(spread.low(), spread.median(), spread.high()));
  }
}
