package org.otolith.core.stock;

/** One cell of a year-by-age table. */
public record YearAge(int year, int age) {
  /** Returns the year in which these fish were of age 0. */
  public int yearClass() {
    return year - age;
  }
}
