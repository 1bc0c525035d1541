package org.otolith.api.setting;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.ProblemException;

/**
 * What a setting accepts, and the Java value that it becomes. {@link SettingTypes} has the usual
 * ones.
 *
 * @param description completes "must be ..."
 * @param words the bare names that are words here, and not references
 * @param calls the calls that are known here
 * @param accepts whether a value has the right form; its reader may still refuse it
 */
public record SettingType<T>(
    String description,
    List<String> words,
    List<Signature> calls,
    Predicate<Value> accepts,
    Conversion<T> conversion) {

  /** Turns a value of the right form into a Java value. */
  @FunctionalInterface
  public interface Conversion<T> {
    /**
     * Converts, or throws {@link ProblemException}, or {@link ValueUnavailableException} for what
     * is pending.
     *
     * @param setting the setting's name, for messages
     */
    T convert(LocatedValue value, String setting);
  }

  public static <T> SettingType<T> of(
      String description, Predicate<Value> accepts, Conversion<T> conversion) {
    return new SettingType<>(description, List.of(), List.of(), accepts, conversion);
  }

  public T read(LocatedValue located, String setting) {
    Value value = located.value();
    if (!accepts.test(value)) {
      throw located.error(
          "wrong-type",
          "'%s' must be %s, but this is %s; %s",
          setting,
          description,
          value.describe(),
          remedy(value));
    }
    return conversion.convert(located, setting);
  }

  private String remedy(Value value) {
    if (value instanceof Value.Text text
        && (words.contains(text.text()) || text.text().matches("[\\d.]+|true|false|none"))) {
      return "remove the quotes";
    }
    if (value instanceof Value.Text && accepts.test(Value.of(1))) {
      return "a name has no quotes, and a file is read with csv(\"...\") or lowestoft(\"...\")";
    }
    boolean hasParts = value instanceof Value.Step || value instanceof Value.Group;
    return hasParts && accepts.test(Value.of(1)) ? TableConversions.remedy(value) : "replace it";
  }

  public <U> SettingType<U> map(Function<T, U> change) {
    return new SettingType<>(
        description,
        words,
        calls,
        accepts,
        (value, setting) -> change.apply(conversion.convert(value, setting)));
  }

  public SettingType<T> describedAs(String other) {
    return new SettingType<>(other, words, calls, accepts, conversion);
  }

  /** This type where a value has its form, and otherwise the other. */
  public SettingType<T> or(SettingType<T> other) {
    return new SettingType<>(
        description + ", or " + other.description,
        Stream.concat(words.stream(), other.words.stream()).toList(),
        Stream.concat(calls.stream(), other.calls.stream()).toList(),
        accepts.or(other.accepts),
        (value, setting) ->
            (accepts.test(value.value()) ? conversion : other.conversion).convert(value, setting));
  }

  public SettingType<Optional<T>> orNone() {
    return map(Optional::of)
        .or(of("none", value -> value instanceof Value.None, (value, setting) -> Optional.empty()));
  }
}
