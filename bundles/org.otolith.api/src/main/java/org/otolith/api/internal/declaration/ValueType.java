package org.otolith.api.internal.declaration;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Signature;

/**
 * A setting's type in terms of the language's values. It also lets Otolith's own methods define
 * types that {@code SettingTypes} lacks.
 *
 * @param description completes "must be ..."
 * @param words the bare names that are words here, and not references
 * @param calls the calls that are known here
 * @param accepts whether a value has the right form; its reader may still refuse it
 * @param takesFits whether it accepts some fits, so that any other fit lacks a capability
 */
public record ValueType<T>(
    String description,
    List<String> words,
    List<Signature> calls,
    Predicate<Value> accepts,
    Conversion<T> conversion,
    boolean takesFits)
    implements SettingType<T> {
  public ValueType(
      String description,
      List<String> words,
      List<Signature> calls,
      Predicate<Value> accepts,
      Conversion<T> conversion) {
    this(description, words, calls, accepts, conversion, false);
  }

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

  public static <T> ValueType<T> of(
      String description, Predicate<Value> accepts, Conversion<T> conversion) {
    return new ValueType<>(description, List.of(), List.of(), accepts, conversion);
  }

  public static <T> ValueType<T> of(SettingType<T> type) {
    return (ValueType<T>) type;
  }

  /** Returns a type that accepts the same values, and converts them in another way. */
  public <U> ValueType<U> converting(Conversion<U> other) {
    return new ValueType<>(description, words, calls, accepts, other, takesFits);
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
    if (takesFits && value instanceof Value.Step step && step.gives(Fit.class)) {
      return "the fit that "
          + step.declaration().name()
          + " gives lacks that capability, so name another fit";
    }
    boolean hasParts = value instanceof Value.Step || value instanceof Value.Group;
    return hasParts && accepts.test(Value.of(1)) ? TableConversions.remedy(value) : "replace it";
  }

  @Override
  public <U> ValueType<U> map(Function<T, U> change) {
    return converting((value, setting) -> change.apply(conversion.convert(value, setting)));
  }

  @Override
  public <U> ValueType<U> mapWithPlace(BiFunction<T, Place, U> change) {
    return converting(
        (value, setting) -> change.apply(conversion.convert(value, setting), value.place()));
  }

  @Override
  public ValueType<T> describedAs(String other) {
    return new ValueType<>(other, words, calls, accepts, conversion, takesFits);
  }

  @Override
  public ValueType<T> or(SettingType<T> alternative) {
    ValueType<T> other = of(alternative);
    return new ValueType<>(
        description + ", or " + other.description,
        Stream.concat(words.stream(), other.words.stream()).toList(),
        Stream.concat(calls.stream(), other.calls.stream()).toList(),
        accepts.or(other.accepts),
        (value, setting) ->
            (accepts.test(value.value()) ? conversion : other.conversion).convert(value, setting),
        takesFits || other.takesFits);
  }

  @Override
  public ValueType<Optional<T>> orNone() {
    return map(Optional::of)
        .or(of("none", value -> value instanceof Value.None, (value, setting) -> Optional.empty()));
  }
}
