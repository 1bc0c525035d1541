package org.otolith.ui.internal.build;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;

/**
 * What is known of one spec's results.
 *
 * @param build the last one to finish
 * @param problems its problems, and those in writing its results
 * @param fresh the steps that are over in a build that is not
 * @param outdated whether a save has not been built to the end
 * @param lastGood each step's latest result, which outlives a failure
 * @param previous each step's result before the latest build that gave it one
 * @param pinned the baseline that the user chose; empty for none
 */
public record SpecState(
    Optional<BuildOutcome> build,
    List<Problem> problems,
    Map<String, StepOutcome> fresh,
    boolean outdated,
    Map<String, StepOutcome> lastGood,
    Map<String, StepOutcome> previous,
    Map<String, StepOutcome> pinned) {
  public static final SpecState NONE =
      new SpecState(Optional.empty(), List.of(), Map.of(), false, Map.of(), Map.of(), Map.of());

  /** Returns the newest outcome of each step. */
  public List<StepOutcome> steps() {
    Map<String, StepOutcome> steps = new LinkedHashMap<>();
    build.ifPresent(last -> last.steps().forEach(step -> steps.put(step.name(), step)));
    steps.putAll(fresh);
    return List.copyOf(steps.values());
  }

  public boolean isStale(StepOutcome step) {
    return outdated && !fresh.containsKey(step.name());
  }

  /** Returns the run to compare a step with, if that run differs from it. */
  public Optional<StepOutcome> baseline(StepOutcome step) {
    Map<String, StepOutcome> runs =
        !pinned.isEmpty() ? pinned : fresh.containsKey(step.name()) ? lastGood : previous;
    return Optional.ofNullable(runs.get(step.name()))
        .filter(earlier -> step.result().isPresent() && !earlier.digest().equals(step.digest()));
  }

  public String baselineName() {
    return pinned.isEmpty() ? "Previous run" : "Pinned run";
  }

  SpecState started() {
    return new SpecState(build, problems, Map.of(), true, lastGood, previous, pinned);
  }

  SpecState with(StepOutcome step) {
    Map<String, StepOutcome> more = new LinkedHashMap<>(fresh);
    more.put(step.name(), step);
    return new SpecState(build, problems, more, outdated, lastGood, previous, pinned);
  }

  SpecState finished(BuildOutcome next) {
    Map<String, StepOutcome> good = new HashMap<>(lastGood);
    if (next.succeeded()) {
      good.clear();
    }
    next.steps().stream()
        .filter(step -> step.result().isPresent())
        .forEach(step -> good.put(step.name(), step));
    // A save that changes no result, such as a comment's, keeps the comparison on show.
    boolean changed =
        good.values().stream()
            .anyMatch(
                step ->
                    Optional.ofNullable(lastGood.get(step.name()))
                        .filter(earlier -> !earlier.digest().equals(step.digest()))
                        .isPresent());
    return new SpecState(
        Optional.of(next),
        next.problems(),
        Map.of(),
        false,
        good,
        changed ? lastGood : previous,
        pinned);
  }

  SpecState written(BuildOutcome of, List<Problem> inWriting) {
    return build.orElse(null) != of
        ? this
        : new SpecState(
            build,
            Stream.concat(of.problems().stream(), inWriting.stream()).toList(),
            fresh,
            outdated,
            lastGood,
            previous,
            pinned);
  }

  /** Pins the present results as the baseline, or lets the baseline go. */
  public SpecState pin(boolean on) {
    return new SpecState(
        build, problems, fresh, outdated, lastGood, previous, on ? lastGood : Map.of());
  }
}
