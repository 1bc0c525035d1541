package org.otolith.methods.internal.shared.atage;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** The values of F at which a curve is tabulated. */
public final class FGridSettings {
  public static final Setting<Optional<List<Double>>> SETTING =
      Setting.optional(
          "at",
          SettingTypes.some(SettingTypes.NOT_NEGATIVE),
          "round steps to beyond the reference points",
          "The values of F in the table.");

  private FGridSettings() {}

  /** Returns values from 0 to just past a top, in about as many round steps as asked. */
  public static double[] upTo(double top, int steps) {
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(top / steps)));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> power.multiply(BigDecimal.valueOf(digit)))
            .filter(size -> size.doubleValue() * steps >= top)
            .findFirst()
            .orElse(power.scaleByPowerOfTen(1));
    return IntStream.rangeClosed(0, (int) Math.ceil(top / step.doubleValue()))
        .mapToDouble(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
        .toArray();
  }

  /** Returns the values of F that a step asks for, in order, or else the usual values. */
  public static double[] of(Settings step, double[] usual) {
    return step.get(SETTING)
        .map(all -> all.stream().mapToDouble(f -> f).sorted().distinct().toArray())
        .orElse(usual);
  }

  /** Returns an upright line for a reference point. */
  public static PlotLayer mark(String label, double f, double height) {
    return Mark.THRESHOLD.segment(label, f, 0, f, height);
  }
}
