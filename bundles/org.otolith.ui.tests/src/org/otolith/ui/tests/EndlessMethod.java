package org.otolith.ui.tests;

import java.util.concurrent.locks.LockSupport;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** A method from another plug-in, which runs until it is cancelled unless told to stop. */
public final class EndlessMethod extends Method {
  private static final Setting<Boolean> STOP =
      Setting.required("stop", SettingTypes.FLAG, "Whether to end.");

  public EndlessMethod() {
    super("endless", "Takes its time.", STOP);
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
