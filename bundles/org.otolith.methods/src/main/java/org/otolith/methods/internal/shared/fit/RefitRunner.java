package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.methods.internal.diagnostics.RunOverlay;

/**
 * Repeats a fit on several sets of data, and tells of each repeat that fails or cannot be relied
 * on.
 */
public final class RefitRunner {
  /**
   * One repeat.
   *
   * @param name as its run is labelled
   * @param words completes "the fit ..."
   */
  public record Job(String name, String words, Function<Progress, Fit> fit) {}

  private record Done(Job job, Optional<Fit> estimate, String failure) {}

  private RefitRunner() {}

  /** Those that give a result. Fails if none does. */
  public static List<RunOverlay.Run> run(
      List<Job> jobs, Settings step, Progress progress, Result.Builder result) {
    List<Done> all =
        progress.each(
            "fit",
            jobs.size(),
            i -> {
              try {
                return new Done(jobs.get(i), Optional.of(jobs.get(i).fit.apply(progress)), "");
              } catch (AssessmentException e) {
                return new Done(
                    jobs.get(i), Optional.empty(), Objects.requireNonNull(e.getMessage()));
              }
            });
    if (all.stream().allMatch(done -> done.estimate.isEmpty())) {
      throw new ProblemException(
          "no-estimate",
          step.place(),
          "no repeat of the fit has a result. That %s fails because %s",
          all.get(0).job.words,
          all.get(0).failure);
    }
    int troubled = 0;
    for (Done done : all) {
      Optional<String> trouble =
          done.estimate.isEmpty()
              ? Optional.of("has no result, and is left out: " + done.failure)
              : done.estimate
                  .get()
                  .fault()
                  .map(
                      fault ->
                          fault
                              + ", so its results are not final; see whether the fit itself is near"
                              + " that");
      trouble.ifPresent(
          words ->
              result.warn("failed-refit", Settings::place, "the fit %s %s", done.job.words, words));
      troubled += trouble.isPresent() ? 1 : 0;
    }
    if (troubled > 0) {
      result.caveat("has " + troubled + " of " + all.size() + " fits that failed");
    }
    return all.stream()
        .flatMap(
            done ->
                done.estimate.map(estimate -> new RunOverlay.Run(done.job.name, estimate)).stream())
        .toList();
  }
}
