package org.otolith.data.internal.datras;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;

/** Records that share a doubt. They get one message, at the first of them. */
final class DoubtfulRows {
  private Optional<Place> first = Optional.empty();
  private long rows;

  void add(Place place) {
    if (rows++ == 0) {
      first = Optional.of(place);
    }
  }

  long count() {
    return rows;
  }

  /** Passes on the first place, and the number of rows in words, if there are any. */
  void report(BiConsumer<Place, String> message) {
    first.ifPresent(place -> message.accept(place, Wording.count(rows, "row")));
  }
}
