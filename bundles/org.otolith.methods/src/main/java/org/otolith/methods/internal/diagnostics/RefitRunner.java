package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.otolith.api.fit.Fit;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.stock.AssessmentException;

/** Repeats a fit on several sets of data, and warns of each repeat that fails or is unreliable. */
final class RefitRunner {
  /**
   * One repeat of a fit.
   *
   * @param name the label of its run
   * @param words the words that complete "the fit ..." in a message
   */
  record Job(String name, String words, OptionalInt peel, Supplier<Fit> fit) {
    Job(String name, String words, Supplier<Fit> fit) {
      this(name, words, OptionalInt.empty(), fit);
    }

    /** Returns the start of a warning, which names the peel of a retrospective. */
    Message subject() {
      return peel.isPresent()
          ? Message.of("in peel %s, the fit %s", peel.getAsInt(), words)
          : Message.of("the fit %s", words);
    }
  }

  private record Outcome(Job job, Optional<Fit> fit, String failure) {
    static Outcome of(Job job) {
      try {
        return new Outcome(job, Optional.of(job.fit.get()), "");
      } catch (AssessmentException e) {
        return new Outcome(job, Optional.empty(), Objects.requireNonNull(e.getMessage()));
      }
    }

    Optional<String> trouble() {
      String unsure = ", so its results are not final; see whether the fit itself is near that";
      return fit.isEmpty()
          ? Optional.of("has no result, and is left out: " + failure)
          : fit.get().fault().map(fault -> fault + unsure);
    }
  }

  private RefitRunner() {}

  /** Returns the repeats that give a result, and fails if none does. */
  static List<RunOverlay.Run> run(
      List<Job> jobs, Settings step, Progress progress, Result.Builder result) {
    List<Outcome> outcomes = progress.each("fit", jobs.size(), i -> Outcome.of(jobs.get(i)));
    if (outcomes.stream().allMatch(outcome -> outcome.fit.isEmpty())) {
      throw new ProblemException(
          "no-estimate",
          step.place(),
          "no repeat of the fit has a result. That %s fails because %s",
          jobs.get(0).words,
          outcomes.get(0).failure);
    }
    List<RunOverlay.Run> runs = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      outcome
          .trouble()
          .ifPresent(
              words ->
                  result.warn(
                      "failed-refit", Settings::place, "%s %s", outcome.job.subject(), words));
      outcome.fit.ifPresent(fit -> runs.add(new RunOverlay.Run(outcome.job.name, fit)));
    }
    long troubled = outcomes.stream().filter(outcome -> outcome.trouble().isPresent()).count();
    if (troubled > 0) {
      result.caveat("has " + troubled + " of " + jobs.size() + " fits that failed");
    }
    return runs;
  }
}
