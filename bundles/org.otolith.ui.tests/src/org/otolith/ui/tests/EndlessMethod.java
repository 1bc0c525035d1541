package org.otolith.ui.tests;

import java.util.concurrent.locks.LockSupport;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;

/** A method from another plug-in, which runs until it is cancelled unless told to stop. */
public final class EndlessMethod implements Method {
  private static final Setting<Boolean> STOP =
      Setting.required("stop", Types.FLAG, "Whether to end.");

  @Override
  public Declaration declaration() {
    return Declaration.of("endless", "Takes its time.").settings(STOP).build();
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    return progress -> {
      while (!settings.get(STOP)) {
        progress.report("waiting");
        LockSupport.parkNanos(5_000_000);
      }
      return Result.builder().status("stopped").build();
    };
  }
}
