package org.otolith.methods.internal.schedule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;

/** The values of F at which a curve is tabulated. */
public final class FRange {
  public static final Setting<Optional<List<Double>>> SETTING =
      Setting.optional(
              "at", Types.some(Types.number(Bounds.NOT_NEGATIVE)), "The values of F in the table.")
          .whenUnset("round steps to beyond the reference points");

  private FRange() {}

  /** From 0 in round steps, about as many as asked, to just past a value. */
  public static double[] upTo(double top, int steps) {
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(top / steps)));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> power.multiply(BigDecimal.valueOf(digit)))
            .filter(one -> one.doubleValue() * steps >= top)
            .findFirst()
            .orElse(power.scaleByPowerOfTen(1));
    return IntStream.rangeClosed(0, (int) Math.ceil(top / step.doubleValue()))
        .mapToDouble(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
        .toArray();
  }

  /** Those that a step asks for, in order, or else these. */
  public static double[] of(Settings step, double[] usual) {
    return step.get(SETTING)
        .map(all -> all.stream().mapToDouble(f -> f).sorted().distinct().toArray())
        .orElse(usual);
  }

  /** An upright line for a reference point. */
  public static Layer mark(String label, double f, double height) {
    return Layer.threshold(label, new Point(f, 0), new Point(f, height));
  }
}
