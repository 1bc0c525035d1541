package org.otolith.core.internal.observations.sampling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Gap;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;

/** Fish that were raised from length samples to the landings, in thousands and tonnes. */
public record RaisedSample(List<Part> parts) {
  /** The fish of one sex and length, with their ages if there is a key. */
  public record Part(double length, FishTotals fish, Optional<AgeLengthKeys.Ages> ages) {
    /** Raises fish of a sample to the landings. Tonnes over kg give thousands. */
    public Part raised(FishTotals sample, double tonnes) {
      return new Part(length, fish.raised(sample, tonnes), ages);
    }

    Source source() {
      return ages.map(AgeLengthKeys.Ages::source).orElse(Source.OWN);
    }
  }

  public FishTotals total() {
    return FishTotals.sum(parts, Part::fish);
  }

  /** Returns the fish of the age in a certain position, for which there must be a key. */
  public FishTotals atAge(int age) {
    return FishTotals.sum(parts, part -> part.fish.times(part.ages.orElseThrow().shares()[age]));
  }

  /** Returns the fish that a key did age. */
  public RaisedSample aged() {
    return new RaisedSample(parts.stream().filter(part -> part.source() != Source.UNAGED).toList());
  }

  /** Returns the fish that a key could not age. */
  public RaisedSample unaged() {
    return new RaisedSample(parts.stream().filter(part -> part.source() == Source.UNAGED).toList());
  }

  /** Returns the fish of each length, from the shortest. */
  public SortedMap<Double, RaisedSample> byLength() {
    SortedMap<Double, RaisedSample> byLength = new TreeMap<>();
    parts.stream()
        .collect(Collectors.groupingBy(Part::length))
        .forEach((length, fish) -> byLength.put(length, new RaisedSample(fish)));
    return byLength;
  }

  /** Returns the numbers at one length, summed with compensation for rounding. */
  public double numberAt(double length) {
    return parts.stream()
        .filter(part -> Double.compare(part.length, length) == 0)
        .mapToDouble(part -> part.fish.number())
        .sum();
  }

  /** Returns the share of the numbers at each length that has no otoliths of its own. */
  public Map<Gap, Double> gapShares() {
    double total = total().number();
    Map<Gap, Double> shares = new HashMap<>();
    for (Part part : parts) {
      if (part.source() != Source.OWN) {
        shares.merge(new Gap(part.length, part.source()), part.fish.number() / total, Double::sum);
      }
    }
    return shares;
  }
}
