package org.otolith.api.internal.value;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.result.Result;
import org.otolith.api.setting.SettingType;

/** A step that can be run again with a change to it, or to anything that it rests on. */
public interface RerunnableStep {
  /** This type takes a step of any method, even before the step is computed. */
  SettingType<RerunnableStep> TYPE =
      ValueType.of(
          "the name of a step",
          value -> value instanceof Value.Step,
          (located, setting) ->
              ((Value.Step) located.value()).rerun().orElseThrow(ValueUnavailableException::new));

  /**
   * What one change led to.
   *
   * @param problems the errors, or else the warnings that the step did not have before
   */
  record Outcome(Optional<Result> result, List<String> caveats, List<Problem> problems) {}

  /** A change that is ready to try. Threads may try several at once. */
  @FunctionalInterface
  interface Change {
    Outcome run();
  }

  /** What can be changed for a rerun, which is a setting or a data statement. */
  interface Variable {
    /** Returns its full name, such as "cod.natural_mortality". */
    String name();

    /** Fails unless the value is of the right type. Text may stand for a word. */
    Change to(LocatedValue value);

    Change times(LocatedValue factor);
  }

  String name();

  /** Returns the step that one of this step's settings names, even before either is computed. */
  Optional<Value.Step> stepIn(String setting);

  /** Returns the result of the step as it is written, unless that is not computed yet. */
  Optional<Result> result();

  /** Finds "setting", "step.setting" or the name of data, or fails at the place. */
  Variable find(String name, Place place);
}
