package org.otolith.methods.internal.shared.sampling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.sampling.AgeLengthCounts;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.records.DistinctCombinations;

/** The keys of all groups, as other steps take them. */
public final class AgeLengthKey implements Product {
  public static final ProductKind<AgeLengthKey> KIND =
      new ProductKind<>("an age_length_key step", AgeLengthKey.class);

  /** Where the ages of a length class come from. */
  public enum Source {
    OWN,
    OTHER_YEARS,
    NEAREST_LENGTH,
    UNAGED;

    public String word() {
      return Wording.word(this);
    }
  }

  /** The share of each age at one length. An unaged one has all 0. */
  @SuppressWarnings(
      "ArrayRecordComponent") // Never compared, and read once for each of millions of rows.
  public record Ages(Source source, double[] shares) {}

  private final List<String> by;
  private final LengthClasses classes;
  private final List<Cell> ages;
  private final List<Source> fill;
  private final Map<List<String>, AgeLengthCounts> keys = new HashMap<>();
  private final Map<List<String>, AgeLengthCounts> pooled = new HashMap<>();

  public AgeLengthKey(
      List<String> by,
      LengthClasses classes,
      List<Cell> ages,
      List<Source> fill,
      Map<List<String>, List<AgeLengthCounts.Reading>> readings) {
    this.by = List.copyOf(by);
    this.classes = classes;
    this.ages = List.copyOf(ages);
    this.fill = Stream.concat(Stream.of(Source.OWN), fill.stream()).toList();
    Map<List<String>, List<AgeLengthCounts.Reading>> allYears = new HashMap<>();
    readings.forEach(
        (group, own) -> {
          keys.put(group, new AgeLengthCounts(ages.size(), own));
          allYears.computeIfAbsent(withoutYear(group), any -> new ArrayList<>()).addAll(own);
        });
    allYears.forEach((group, own) -> pooled.put(group, new AgeLengthCounts(ages.size(), own)));
  }

  private List<String> withoutYear(List<String> group) {
    return IntStream.range(0, by.size())
        .filter(i -> !by.get(i).equals(Column.YEAR))
        .mapToObj(group::get)
        .toList();
  }

  /** The columns that choose among the keys. */
  public List<String> by() {
    return by;
  }

  /** From the youngest to the oldest, without gaps. */
  public List<Cell> ages() {
    return ages;
  }

  public AgeLengthCounts own(List<Cell> group) {
    return keys.getOrDefault(
        DistinctCombinations.keyOf(group), new AgeLengthCounts(ages.size(), List.of()));
  }

  /** The ages of fish of a length in cm, given a cell for each of {@link #by}. */
  public Ages at(List<Cell> group, double length) {
    double own = classes.of(length);
    for (Source source : fill) {
      Optional<double[]> shares =
          switch (source) {
            case OTHER_YEARS ->
                Optional.ofNullable(pooled.get(withoutYear(DistinctCombinations.keyOf(group))))
                    .flatMap(key -> key.shares(own));
            case NEAREST_LENGTH -> own(group).nearest(own);
            default -> own(group).shares(own);
          };
      if (shares.isPresent()) {
        return new Ages(source, shares.get());
      }
    }
    return new Ages(Source.UNAGED, new double[ages.size()]);
  }
}
