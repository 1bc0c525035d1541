package org.otolith.engine.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Declaration;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.result.Result;

/**
 * What became of one step.
 *
 * @param method its method's name, and its declaration unless the step could not be understood
 * @param digest the hash of all that its result rests on; empty without a result
 * @param caveats why its result, or one that it rests on, cannot be relied on
 * @param blockers the failed definitions that kept it from running
 */
public record StepOutcome(
    String name,
    Place place,
    String method,
    Optional<Declaration> declaration,
    List<ShownSetting> settings,
    CompletionState state,
    Optional<Result> result,
    String digest,
    List<String> caveats,
    List<String> blockers,
    List<Problem> problems,
    Duration time) {}
