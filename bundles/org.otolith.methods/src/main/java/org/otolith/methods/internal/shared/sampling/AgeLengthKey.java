package org.otolith.methods.internal.shared.sampling;

import java.util.List;
import java.util.function.Function;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.table.Cell;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;

/**
 * The keys of all groups, as other steps take them.
 *
 * @param by the columns that choose among the keys
 * @param ages every age from the youngest to the oldest
 */
public record AgeLengthKey(List<String> by, List<Cell> ages, AgeLengthKeys keys)
    implements Product {
  public static final ProductKind<AgeLengthKey> KIND =
      new ProductKind<>("an age_length_key step", AgeLengthKey.class);

  /** Returns the ages of fish of a length in cm, given the fish's cell in each column. */
  public AgeLengthKeys.Ages at(Function<String, Cell> cellOf, double length) {
    return keys.at(by.stream().map(cellOf).map(Cell::key).toList(), length);
  }
}
