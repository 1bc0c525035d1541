package org.otolith.methods.internal.shared.output;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** The ages or lengths at which a curve is predicted. */
public final class PredictionPoints {

  private PredictionPoints() {}

  /** Returns the type of a setting that takes a range or a list of points. */
  public static SettingType<List<Double>> type(Unit unit) {
    return ValueType.of(
            "a range such as 1..10",
            value -> value instanceof Value.Range,
            (located, setting) -> {
              Span span = ValueType.of(SettingTypes.RANGE).read(located, setting);
              if (span.first() < 0 || span.last() > 9999) {
                throw located.error(
                    "out-of-range", "'%s' must lie from 0 to 9999; correct it", setting);
              }
              return wholes(span.first(), span.last());
            })
        .or(
            SettingTypes.some(SettingTypes.number(unit, Bounds.between(0, 9999)))
                .map(list -> list.stream().sorted().distinct().toList()));
  }

  /** Returns each whole number from the first to the last. */
  public static List<Double> wholes(double first, double last) {
    return IntStream.rangeClosed((int) first, (int) last).asDoubleStream().boxed().toList();
  }
}
