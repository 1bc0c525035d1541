package org.otolith.methods.internal.growth;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.internal.biology.LengthWeight;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
import org.otolith.methods.internal.records.Groups;

/**
 * The length-weight relations of a step's groups.
 *
 * @param keys the columns that tell the groups apart
 */
record LengthWeights(List<String> keys, Map<List<String>, LengthWeight> relations)
    implements Product {
  static final Kind<LengthWeights> KIND =
      new Kind<>("a length-weight relation", LengthWeights.class);

  LengthWeight pooled() {
    return LengthWeight.pooled(relations.values());
  }

  /** That of another step's group: its own, pooled over any keys that it lacks. */
  LengthWeight of(Groups groups, Groups.Group group, Place place) {
    List<String> names = groups.names();
    List<LengthWeight> own =
        relations.entrySet().stream()
            .filter(
                entry ->
                    IntStream.range(0, keys.size())
                        .allMatch(
                            i ->
                                !names.contains(keys.get(i))
                                    || group
                                        .key()
                                        .get(names.indexOf(keys.get(i)))
                                        .key()
                                        .equals(entry.getKey().get(i))))
            .map(Map.Entry::getValue)
            .toList();
    if (own.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          place,
          "there is no length-weight relation for %s; add its fish, or fit one relation for all",
          group.label());
    }
    return LengthWeight.pooled(own);
  }

  /** Says which keys those groups pool over, if any. */
  Optional<String> pooling(Groups groups) {
    List<String> lacked =
        keys.stream()
            .filter(key -> groups.keys().stream().noneMatch(own -> own.name().equals(key)))
            .toList();
    return lacked.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The length-weight relations are pooled over "
                + Wording.list(lacked)
                + ", by the means of log10 a and b.");
  }
}
