package org.otolith.methods.internal.output;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;

/** The ages or lengths at which a curve is predicted. */
public final class Predicted {

  private Predicted() {}

  /** A range, or a list. */
  public static Type<List<Double>> type(Unit unit) {
    return Type.of(
            "a range such as 1..10",
            value -> value instanceof Value.Range,
            (located, setting) -> {
              Span span = Types.RANGE.read(located, setting);
              if (span.first() < 0 || span.last() > 9999) {
                throw located.error(
                    "out-of-range", "'%s' must lie from 0 to 9999; correct it", setting);
              }
              return span.stream().mapToObj(one -> (double) one).toList();
            })
        .or(
            Types.some(Types.number(unit, Bounds.between(0, 9999)))
                .map(list -> list.stream().sorted().distinct().toList()));
  }

  /** Each whole number from one to the other. */
  public static List<Double> wholes(double first, double last) {
    return IntStream.rangeClosed((int) first, (int) last).mapToObj(one -> (double) one).toList();
  }
}
