package org.otolith.core.stock;

import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Consecutive ages or years, both ends included. */
public record Span(int first, int last) implements Iterable<Integer> {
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
  public Iterator<Integer> iterator() {
    return stream().iterator();
  }

  /** Returns the ages or years that pass a test, in order. */
  public List<Integer> where(IntPredicate test) {
    return stream().filter(test).boxed().toList();
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
