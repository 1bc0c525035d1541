package org.otolith.core.stock;

/** An immutable quantity by year and age. NaN marks an empty cell. */
public final class AgeMatrix {
  /** Gives the value of each cell. */
  @FunctionalInterface
  public interface Cells {
    double at(int year, int age);
  }

  private final Span years;
  private final Span ages;
  private final double[] values;

  private AgeMatrix(Span years, Span ages, double[] values) {
    this.years = years;
    this.ages = ages;
    this.values = values;
  }

  /** Builds a table by asking for each cell once, year by year and from the youngest age. */
  public static AgeMatrix of(Span years, Span ages, Cells cells) {
    double[] values = new double[years.size() * ages.size()];
    int i = 0;
    for (int year = years.first(); year <= years.last(); year++) {
      for (int age = ages.first(); age <= ages.last(); age++) {
        values[i++] = cells.at(year, age);
      }
    }
    return new AgeMatrix(years, ages, values);
  }

  public Span years() {
    return years;
  }

  public Span ages() {
    return ages;
  }

  public double at(int year, int age) {
    if (!years.contains(year) || !ages.contains(age)) {
      throw new IndexOutOfBoundsException("no cell for year " + year + ", age " + age);
    }
    return values[(year - years.first()) * ages.size() + age - ages.first()];
  }
}
