package org.otolith.methods.internal.shared.sampling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.methods.internal.shared.records.RecordGroups;

/**
 * The length-weight relations of a step's groups.
 *
 * @param keys the columns that tell the groups apart
 */
public record LengthWeightProduct(
    List<String> keys, Map<List<String>, LengthWeightRelation> relations) implements Product {
  public static final ProductKind<LengthWeightProduct> KIND =
      new ProductKind<>("a length-weight relation", LengthWeightProduct.class);

  public LengthWeightRelation pooled() {
    return LengthWeightRelation.pooled(relations.values());
  }

  /** That of another step's group: its own, pooled over any keys that it lacks. */
  public LengthWeightRelation of(RecordGroups groups, RecordGroups.Group group, Place place) {
    List<String> names = groups.names();
    List<LengthWeightRelation> own =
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
    return LengthWeightRelation.pooled(own);
  }

  /** Says which keys those groups pool over, if any. */
  public Optional<String> pooling(RecordGroups groups) {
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
