package org.otolith.core.stock;

import java.util.Optional;

/** Something that a method had to assume or leave out, and the catch cell that it concerns. */
public record Caution(Optional<YearAge> cell, String message) {
  public static Caution of(String message) {
    return new Caution(Optional.empty(), message);
  }

  public static Caution at(YearAge cell, String message) {
    return new Caution(Optional.of(cell), message);
  }
}
