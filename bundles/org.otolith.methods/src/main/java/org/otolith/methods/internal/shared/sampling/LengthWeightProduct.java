package org.otolith.methods.internal.shared.sampling;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.observations.biology.LengthWeightRelation;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** The length-weight relations of a step's groups, which the columns in {@code keys} tell apart. */
public record LengthWeightProduct(
    List<String> keys, Map<List<String>, LengthWeightRelation> relations) implements Product {
  public static final ProductKind<LengthWeightProduct> KIND =
      new ProductKind<>("a length-weight relation", LengthWeightProduct.class);

  public LengthWeightRelation pooled() {
    return LengthWeightRelation.pooled(relations.values());
  }

  /**
   * Returns the relation for a group of another step, pooled over any keys that the group lacks.
   */
  public LengthWeightRelation of(RecordGroups groups, Group group, Place place) {
    Map<List<String>, LengthWeightRelation> matching = new LinkedHashMap<>(relations);
    for (String key : keys) {
      int position = groups.names().indexOf(key);
      if (position >= 0) {
        String wanted = group.key().get(position).key();
        matching.keySet().removeIf(values -> !values.get(keys.indexOf(key)).equals(wanted));
      }
    }
    if (matching.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          place,
          "there is no length-weight relation for %s; add its fish, or fit one relation for all",
          group.label());
    }
    return LengthWeightRelation.pooled(matching.values());
  }

  /** Returns a remark on the keys that some groups pool over, if there are any. */
  public Optional<String> pooling(RecordGroups groups) {
    List<String> lacked = keys.stream().filter(key -> !groups.names().contains(key)).toList();
    String remark = "The length-weight relations are pooled over " + Wording.list(lacked);
    return lacked.isEmpty()
        ? Optional.empty()
        : Optional.of(remark + ", by the means of log10 a and b.");
  }
}
