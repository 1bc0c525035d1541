package org.otolith.core.internal.observations.catchrate;

import java.util.Arrays;
import java.util.List;

/** One way to classify records, such as by year or by gear. */
public final class CatchRateFactor {
  private final String name;
  private final List<String> categories;
  private final int[] codes;

  /**
   * Takes each record's position among the categories, all of which must occur. The array is kept
   * without a copy.
   */
  public CatchRateFactor(String name, List<String> categories, int[] codes) {
    this.name = name;
    this.categories = List.copyOf(categories);
    this.codes = codes;
  }

  /** Returns the number of records in each category. */
  public int[] counts() {
    int[] counts = new int[size()];
    Arrays.stream(codes).forEach(category -> counts[category]++);
    return counts;
  }

  public String name() {
    return name;
  }

  public List<String> categories() {
    return categories;
  }

  public int size() {
    return categories.size();
  }

  public int of(int record) {
    return codes[record];
  }

  /** Describes a category for a message, such as "gear OTB". */
  public String describe(int category) {
    return name + " " + categories.get(category);
  }
}
