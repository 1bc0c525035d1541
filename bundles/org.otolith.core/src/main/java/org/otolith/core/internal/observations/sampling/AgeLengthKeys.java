package org.otolith.core.internal.observations.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The age-length keys of several groups, with the rules by which a length class without otoliths
 * borrows its ages. A group is known by its value in each of the columns that tell the groups
 * apart.
 */
public final class AgeLengthKeys {
  /** Where the ages of a length class come from. */
  public enum Source {
    OWN,
    OTHER_YEARS,
    NEAREST_LENGTH,
    UNAGED
  }

  /** The share of each age at one length. All are 0 if the length is unaged. */
  @SuppressWarnings(
      "ArrayRecordComponent") // Never compared, and read once for each of millions of rows.
  public record Ages(Source source, double[] shares) {}

  /** A length whose ages had to be borrowed, or could not be given. */
  public record Gap(double length, Source source) {}

  private final int ages;
  private final int yearColumn;
  private final LengthClasses classes;
  private final List<Source> sources;
  private final Map<List<String>, AgeLengthCounts> byGroup = new HashMap<>();
  private final Map<List<String>, AgeLengthCounts> overYears = new HashMap<>();

  /**
   * Makes the keys.
   *
   * @param yearColumn the position of the year among a group's values, or -1 if there is none
   * @param fill where a class without otoliths borrows them, in the order tried
   */
  public AgeLengthKeys(
      int ages,
      int yearColumn,
      LengthClasses classes,
      List<Source> fill,
      Map<List<String>, List<AgeLengthCounts.Reading>> readings) {
    this.ages = ages;
    this.yearColumn = yearColumn;
    this.classes = classes;
    sources = Stream.concat(Stream.of(Source.OWN), fill.stream()).toList();
    Map<List<String>, List<AgeLengthCounts.Reading>> pooled = new HashMap<>();
    readings.forEach(
        (group, otoliths) -> {
          byGroup.put(group, new AgeLengthCounts(ages, otoliths));
          pooled.computeIfAbsent(withoutYear(group), key -> new ArrayList<>()).addAll(otoliths);
        });
    pooled.forEach((group, otoliths) -> overYears.put(group, new AgeLengthCounts(ages, otoliths)));
  }

  private List<String> withoutYear(List<String> group) {
    return IntStream.range(0, group.size())
        .filter(i -> i != yearColumn)
        .mapToObj(group::get)
        .toList();
  }

  /** Returns the otoliths of one group, which may be none. */
  public AgeLengthCounts of(List<String> group) {
    return byGroup.getOrDefault(group, new AgeLengthCounts(ages, List.of()));
  }

  /** Returns the ages of a group's fish of a length in cm. */
  public Ages at(List<String> group, double length) {
    double lengthClass = classes.of(length);
    for (Source source : sources) {
      Optional<double[]> shares =
          switch (source) {
            case OTHER_YEARS ->
                Optional.ofNullable(overYears.get(withoutYear(group)))
                    .flatMap(key -> key.shares(lengthClass));
            case NEAREST_LENGTH -> of(group).nearest(lengthClass);
            default -> of(group).shares(lengthClass);
          };
      if (shares.isPresent()) {
        return new Ages(source, shares.get());
      }
    }
    return new Ages(Source.UNAGED, new double[ages]);
  }
}
