package org.otolith.methods.internal.diagnostics;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.internal.fit.Observations;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.AgeStructuredFit;

/** Refits without each index in turn. */
public final class LeaveOneOutMethod implements Method {
  private static final Declaration DECLARATION =
      Overlay.declare(
              Declaration.of("leave_one_out", "Repeats a fit without each of its indices in turn."))
          .details(
              "Each run is fitted from the start, with the same settings. The first is the fit"
                  + " itself, called \"All indices\", and the others are called \"Without\" and the"
                  + " fleet's name. A run that has no result is left out, and one that did not"
                  + " converge is kept. Either gets a warning, and marks the results as not final.")
          .example("leave_one_out each_index { of = fit }")
          .settings(AgeStructuredFit.OF)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AgeStructuredFit fit = AgeStructuredFit.byYear(settings);
    Observations data = fit.assessment().data();
    if (data.indices().size() < 2) {
      throw new ProblemException(
          "too-few-data",
          settings.place(AgeStructuredFit.OF),
          "this fit has %s, so there is none to spare; name a fit with two or more",
          data.indices().isEmpty() ? "no index" : "one index");
    }
    return progress -> {
      Result.Builder result = Result.builder();
      List<Overlay.Run> runs =
          Refits.run(
              data.indices().stream()
                  .map(
                      index ->
                          new Refits.Job(
                              "Without " + index.name(),
                              "without \"" + index.name() + "\"",
                              own -> fit.repeat(data.without(index), own)))
                  .toList(),
              settings,
              progress,
              result);
      new Overlay(
              Stream.concat(Stream.of(new Overlay.Run("All indices", fit)), runs.stream()).toList())
          .add(result);
      return result.status(Wording.count(runs.size(), "fleet") + " left out in turn").build();
    };
  }
}
