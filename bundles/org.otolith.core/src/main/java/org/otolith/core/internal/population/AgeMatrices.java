package org.otolith.core.internal.population;

import java.util.List;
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

  /**
   * Returns the cells that are 0 although both their year and their age have values above 0. A
   * whole year or age of zeros is taken to be true.
   */
  public static List<YearAge> isolatedZeros(AgeMatrix values, Span years, Span ages) {
    return cells(years, ages)
        .filter(cell -> values.at(cell.year(), cell.age()) == 0)
        .filter(cell -> ages.stream().anyMatch(age -> values.at(cell.year(), age) > 0))
        .filter(cell -> years.stream().anyMatch(year -> values.at(year, cell.age()) > 0))
        .toList();
  }

  /** Returns a year's sum over all ages. */
  public static double total(AgeMatrix values, int year) {
    return values.ages().stream().mapToDouble(age -> values.at(year, age)).sum();
  }
}
