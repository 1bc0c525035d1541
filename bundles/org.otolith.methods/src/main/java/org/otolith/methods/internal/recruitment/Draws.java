package org.otolith.methods.internal.recruitment;

import org.otolith.core.internal.forecast.Chances;
import org.otolith.core.internal.replicate.Streams;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.diagnostics.Replication;

/** The settings by which random recruitment is drawn. */
public final class Draws {
  public static final Setting<Double> AUTOCORRELATION =
      Setting.withDefault(
          "autocorrelation",
          Types.number(Bounds.between(-0.99, 0.99)),
          Value.of(0),
          "Between the draws of successive years, on the normal scale.");

  private Draws() {}

  /** Where in its distribution each year's recruitment falls. */
  public static double[] chances(Settings block, int replicate, int years) {
    return Chances.draw(
        Streams.ahead(block.get(Replication.SEED), replicate), years, block.get(AUTOCORRELATION));
  }
}
