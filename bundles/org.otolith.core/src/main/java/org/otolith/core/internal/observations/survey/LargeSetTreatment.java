package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** What is done with a set that is flagged as large. */
public enum LargeSetTreatment {
  KEEP,
  DROP,
  REPLACE,
  WINSORIZE;

  /**
   * The fewest sets that a stratum may be left with, and the fewest years that a replacement rests
   * on.
   */
  private static final int FEWEST_LEFT = 2;

  public static final int FEWEST_YEARS = 3;

  /**
   * The catch that stands for a large one: NaN if it is dropped, and empty if there is too little
   * to do it with.
   *
   * @param others the catches of its stratum that are not flagged
   * @param nearby the same for each nearby year that has any
   */
  public OptionalDouble apply(double large, double[] others, List<double[]> nearby) {
    return switch (this) {
      case KEEP -> OptionalDouble.of(large);
      case DROP ->
          others.length < FEWEST_LEFT ? OptionalDouble.empty() : OptionalDouble.of(Double.NaN);
      case REPLACE ->
          nearby.size() < FEWEST_YEARS
              ? OptionalDouble.empty()
              : nearby.stream().flatMapToDouble(Arrays::stream).average();
      case WINSORIZE -> Arrays.stream(others).filter(other -> other <= large).max();
    };
  }
}
