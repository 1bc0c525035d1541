package org.otolith.methods.internal.shared.fit;

import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Counts the replicates that failed, in the results and in a warning. */
public final class FailedReplicates {

  public static final Declarations DECLARED = new Declarations();

  private static final ValueSpec SUCCEEDED =
      DECLARED.value("succeeded", "The replicates that the results are made from.");
  private static final ValueSpec FAILED =
      DECLARED.value(
          "failed",
          "The replicates that gave no result, did not converge, reached a bound or were"
              + " singular.");

  private FailedReplicates() {}

  /** Does what {@link #count} does, and also gives the step its status and any caveat. */
  public static <T> List<T> report(
      List<BootstrapReplicate<T>> all, Settings step, Result.Builder result) {
    List<T> succeeded = count(all, step, result);
    int failed = all.size() - succeeded.size();
    result.status(
        Wording.count(all.size(), "replicate")
            + ", "
            + (failed == 0 ? "none" : failed)
            + " failed");
    if (failed > ReplicateSettings.TAIL * all.size()) {
      result.caveat("lost " + failed + " of " + all.size() + " replicates");
    }
    return succeeded;
  }

  /** Returns the replicates that succeeded, and fails if none did. */
  public static <T> List<T> count(
      List<BootstrapReplicate<T>> all, Settings step, Result.Builder result) {
    List<BootstrapReplicate<T>> failed =
        all.stream().filter(replicate -> replicate.result().isEmpty()).toList();
    if (failed.size() == all.size()) {
      throw new ProblemException(
          "no-estimate",
          step.place(),
          "every replicate failed, the first because %s",
          failed.get(0).failure());
    }
    result.value(SUCCEEDED, all.size() - failed.size()).value(FAILED, failed.size());
    if (!failed.isEmpty()) {
      result.warn(
          "failed-replicates",
          Settings::place,
          "%s of %s replicates failed and are left out, so the limits may be too narrow; number %s"
              + " because %s",
          failed.size(),
          all.size(),
          failed.get(0).number(),
          failed.get(0).failure());
    }
    return all.stream().flatMap(replicate -> replicate.result().stream()).toList();
  }
}
