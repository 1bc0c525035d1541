package org.otolith.engine.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Unavailable;
import org.otolith.engine.internal.value.Value;

/**
 * What a setting accepts, and the Java value that it becomes. {@link Types} has the usual ones.
 *
 * @param description completes "must be ..."
 * @param words the bare names that are words here, and not references
 * @param calls the calls that are known here
 * @param accepts whether a value has the right form; its reader may still refuse it
 */
public record Type<T>(
    String description,
    List<String> words,
    List<Signature> calls,
    Predicate<Value> accepts,
    Conversion<T> conversion) {

  /** Turns a value of the right form into a Java value. */
  @FunctionalInterface
  public interface Conversion<T> {
    /**
     * Converts, or throws {@link ProblemException}, or {@link Unavailable} for what is pending.
     *
     * @param setting the setting's name, for messages
     */
    T convert(Located value, String setting);
  }

  public static <T> Type<T> of(
      String description, Predicate<Value> accepts, Conversion<T> conversion) {
    return new Type<>(description, List.of(), List.of(), accepts, conversion);
  }

  public T read(Located located, String setting) {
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
    return hasParts && accepts.test(Value.of(1)) ? Tables.remedy(value) : "replace it";
  }

  public <U> Type<U> map(Function<T, U> change) {
    return new Type<>(
        description,
        words,
        calls,
        accepts,
        (value, setting) -> change.apply(conversion.convert(value, setting)));
  }

  public Type<T> describedAs(String other) {
    return new Type<>(other, words, calls, accepts, conversion);
  }

  /** This type where a value has its form, and otherwise the other. */
  public Type<T> or(Type<T> other) {
    return new Type<>(
        description + ", or " + other.description,
        Stream.concat(words.stream(), other.words.stream()).toList(),
        Stream.concat(calls.stream(), other.calls.stream()).toList(),
        accepts.or(other.accepts),
        (value, setting) ->
            (accepts.test(value.value()) ? conversion : other.conversion).convert(value, setting));
  }

  public Type<Optional<T>> orNone() {
    return map(Optional::of)
        .or(of("none", value -> value instanceof Value.None, (value, setting) -> Optional.empty()));
  }
}
