package org.otolith.core.stock;

import java.util.stream.IntStream;

/** Consecutive ages or years, both ends included. */
public record Span(int first, int last) {
  /** Refuses a span that runs backwards. */
  public Span {
    if (last < first) {
      throw new IllegalArgumentException("span " + first + ".." + last + " runs backwards");
    }
  }

  public int size() {
    return last - first + 1;
  }

  public boolean contains(int value) {
    return first <= value && value <= last;
  }

  public boolean contains(Span other) {
    return contains(other.first) && contains(other.last);
  }

  public IntStream stream() {
    return IntStream.rangeClosed(first, last);
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
