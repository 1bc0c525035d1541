package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** The ways to treat a set that is flagged as large. */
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
   * Returns the catch that replaces a large one. It is NaN if the set is dropped, and empty if
   * there are too few data for the treatment.
   *
   * @param unflagged the catches of its stratum that are not flagged
   * @param nearby the unflagged catches of that stratum in each nearby year that has any
   */
  public OptionalDouble apply(double large, double[] unflagged, List<double[]> nearby) {
    return switch (this) {
      case KEEP -> OptionalDouble.of(large);
      case DROP ->
          unflagged.length < FEWEST_LEFT ? OptionalDouble.empty() : OptionalDouble.of(Double.NaN);
      case REPLACE ->
          nearby.size() < FEWEST_YEARS
              ? OptionalDouble.empty()
              : nearby.stream().flatMapToDouble(Arrays::stream).average();
      case WINSORIZE -> Arrays.stream(unflagged).filter(caught -> caught <= large).max();
    };
  }
}
