package org.otolith.core.internal.observations.catchrate;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The records that an index is made from. It keeps the arrays that it is given. */
public final class LogbookRecords {
  private final List<CatchRateFactor> factors;
  private final double[] catches;
  private final double[] efforts;

  /** Takes the year as the first factor, and efforts above 0. */
  public LogbookRecords(List<CatchRateFactor> factors, double[] catches, double[] efforts) {
    this.factors = List.copyOf(factors);
    this.catches = catches;
    this.efforts = efforts;
  }

  public List<CatchRateFactor> factors() {
    return factors;
  }

  public CatchRateFactor years() {
    return factors.get(0);
  }

  public int size() {
    return catches.length;
  }

  public double caught(int record) {
    return catches[record];
  }

  public double effort(int record) {
    return efforts[record];
  }

  /**
   * Returns each year's catch divided by its effort, where each record's effort is multiplied by
   * its fishing power.
   */
  public double[] pooled(IntToDoubleFunction power) {
    double[] caught = new double[years().size()];
    double[] effort = new double[caught.length];
    for (int record = 0; record < size(); record++) {
      caught[years().of(record)] += catches[record];
      effort[years().of(record)] += power.applyAsDouble(record) * efforts[record];
    }
    return IntStream.range(0, caught.length)
        .mapToDouble(year -> effort[year] > 0 ? caught[year] / effort[year] : Double.NaN)
        .toArray();
  }
}
