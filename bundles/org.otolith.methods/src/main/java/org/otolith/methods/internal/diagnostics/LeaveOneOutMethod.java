package org.otolith.methods.internal.diagnostics;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.RefitRunner;

/** Refits without each index in turn. */
public final class LeaveOneOutMethod extends Method {

  public LeaveOneOutMethod() {
    super(
        "leave_one_out",
        "Repeats a fit without each of its indices in turn.",
        AgeStructuredFit.OF,
        RunOverlay.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AgeStructuredFit fit = AgeStructuredFit.byYear(settings);
    AssessmentData data = fit.assessment().data();
    if (data.indices().size() < 2) {
      throw new ProblemException(
          "too-few-data",
          settings.place(AgeStructuredFit.OF),
          "this fit has %s, so there is none to spare; name a fit with two or more",
          data.indices().isEmpty() ? "no index" : "one index");
    }
    return progress -> {
      Result.Builder result = Result.builder();
      List<RunOverlay.Run> runs =
          RefitRunner.run(
              data.indices().stream()
                  .map(
                      index ->
                          new RefitRunner.Job(
                              "Without " + index.name(),
                              "without \"" + index.name() + "\"",
                              own -> fit.repeat(data.without(index), own)))
                  .toList(),
              settings,
              progress,
              result);
      new RunOverlay(
              Stream.concat(Stream.of(new RunOverlay.Run("All indices", fit)), runs.stream())
                  .toList())
          .add(result);
      return result.status(Wording.count(runs.size(), "fleet") + " left out in turn").build();
    };
  }
}
