package org.otolith.core.internal.population;

import java.util.stream.Stream;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;

/** Lists and sums the cells of tables by year and age. */
public final class AgeMatrices {
  private AgeMatrices() {}

  /** Returns all cells, year by year and from the youngest age. */
  public static Stream<YearAge> cells(Span years, Span ages) {
    return years.stream()
        .boxed()
        .flatMap(year -> ages.stream().mapToObj(age -> new YearAge(year, age)));
  }

  /** Returns a year's sum over all ages. */
  public static double total(AgeMatrix values, int year) {
    return values.ages().stream().mapToDouble(age -> values.at(year, age)).sum();
  }
}
