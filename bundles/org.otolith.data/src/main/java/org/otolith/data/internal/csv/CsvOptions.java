package org.otolith.data.internal.csv;

import java.util.Optional;
import java.util.Set;

/**
 * What a spec may say about a CSV file. Whatever it leaves open is detected.
 *
 * @param missing numbers that stand for a missing value
 */
public record CsvOptions(
    Optional<Character> separator, Optional<Character> decimal, Set<Double> missing) {
  public static final CsvOptions DETECT =
      new CsvOptions(Optional.empty(), Optional.empty(), Set.of());
}
