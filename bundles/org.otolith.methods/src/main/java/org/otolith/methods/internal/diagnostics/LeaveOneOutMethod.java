package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.fit.MultiIndexFit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.fit.FitSettings;

/** Refits without each index in turn. */
public final class LeaveOneOutMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<MultiIndexFit> OF =
      DECLARED.required("of", SettingTypes.step(MultiIndexFit.KIND), "The fit.");

  public LeaveOneOutMethod() {
    super(
        "leave_one_out",
        "Repeats a fit without each of its indices in turn.",
        DECLARED,
        RunOverlay.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    MultiIndexFit fit = FitSettings.byYear(settings, OF);
    if (fit.indexNames().size() < 2) {
      throw new ProblemException(
          "too-few-data",
          settings.place(OF),
          "this fit has %s, so there is none to spare; name a fit with two or more",
          fit.indexNames().isEmpty() ? "no index" : "one index");
    }
    return progress -> {
      List<RefitRunner.Job> jobs = new ArrayList<>();
      for (String index : fit.indexNames()) {
        jobs.add(
            new RefitRunner.Job(
                "Without " + index,
                "without \"" + index + "\"",
                () -> fit.without(index, progress)));
      }
      Result.Builder result = Result.builder();
      List<RunOverlay.Run> runs = RefitRunner.run(jobs, settings, progress, result);
      RunOverlay.of("All indices", fit, runs).addTo(result);
      return result.status(Wording.count(runs.size(), "fleet") + " left out in turn").build();
    };
  }
}
