package org.otolith.api.setting;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * What a setting accepts, and the Java value that it becomes. {@link SettingTypes} has the usual
 * types, from which others are made with the methods here. A plug-in does not implement this
 * interface.
 *
 * @param <T> the Java value
 */
public interface SettingType<T> {
  /** Returns the words that complete "this setting must be ...". */
  String description();

  /** Returns a type that accepts the same, and passes each value through a function. */
  <U> SettingType<U> map(Function<T, U> change);

  /**
   * Returns a type that accepts the same, and passes each value with its place through a function,
   * which may refuse it with a {@link ProblemException}.
   */
  <U> SettingType<U> mapWithPlace(BiFunction<T, Place, U> change);

  /** Returns a type that accepts the same, under another description. */
  SettingType<T> describedAs(String description);

  /** Returns a type that reads a value as this type if it can, and otherwise as the other. */
  SettingType<T> or(SettingType<T> other);

  /** Returns a type that also accepts {@code none}, which becomes an empty optional. */
  SettingType<Optional<T>> orNone();
}
