package org.otolith.core.stock;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that a method had to assume or leave out, and the catch cell that it concerns. Two are
 * equal if their cells and messages are.
 *
 * @param code its kind, which stays the same when the message is reworded
 * @param arguments the names and numbers that were put into the message
 */
public record Caution(Optional<YearAge> cell, String message, String code, List<String> arguments) {
  /** Copies the arguments. */
  public Caution {
    arguments = List.copyOf(arguments);
  }

  /** Creates a caution with the general code {@code other-caution}. */
  public Caution(Optional<YearAge> cell, String message) {
    this(cell, message, "other-caution", List.of());
  }

  public static Caution of(String message) {
    return new Caution(Optional.empty(), message);
  }

  /**
   * Returns a caution without a cell, with an argument put at each {@code %s}. A template without
   * arguments is taken as it stands.
   */
  public static Caution of(String code, String template, Object... arguments) {
    return filled(code, Optional.empty(), template, arguments);
  }

  public static Caution at(YearAge cell, String message) {
    return new Caution(Optional.of(cell), message);
  }

  /**
   * Returns a caution at a cell, with an argument put at each {@code %s}. A template without
   * arguments is taken as it stands.
   */
  public static Caution at(String code, YearAge cell, String template, Object... arguments) {
    return filled(code, Optional.of(cell), template, arguments);
  }

  private static Caution filled(
      String code, Optional<YearAge> cell, String template, Object[] arguments) {
    List<String> texts = Arrays.stream(arguments).map(String::valueOf).toList();
    String message =
        texts.isEmpty() ? template : String.format(Locale.ROOT, template, texts.toArray());
    return new Caution(cell, message, code, texts);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Caution that && cell.equals(that.cell) && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(cell, message);
  }
}
