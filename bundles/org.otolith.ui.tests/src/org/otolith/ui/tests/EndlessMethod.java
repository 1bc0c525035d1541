package org.otolith.ui.tests;

import java.util.concurrent.locks.LockSupport;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;

/** A method from another plug-in, which runs until it is cancelled unless told to stop. */
public final class EndlessMethod implements Method {
  private static final Setting<Boolean> STOP =
      Setting.required("stop", SettingTypes.FLAG, "Whether to end.");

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
