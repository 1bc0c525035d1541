package org.otolith.api.internal.table;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** A list whose items are made when asked for, so that a large table holds no object per cell. */
public final class LazyList<T> extends AbstractList<T> implements RandomAccess {
  private final int size;
  private final IntFunction<T> item;
  private final IntFunction<T> bare;
  private final IntFunction<String> spelling;

  /** The function must always give equal items for one index. */
  public LazyList(int size, IntFunction<T> item) {
    this(size, item, item);
  }

  /** Takes a quicker way to each item too, which may leave out its place. */
  public LazyList(int size, IntFunction<T> item, IntFunction<T> bare) {
    this(size, item, bare, index -> "");
  }

  /**
   * Takes the spelling of each number too, such as 1.10, which counts if the cells are used as
   * names.
   */
  public LazyList(
      int size, IntFunction<T> item, IntFunction<T> bare, IntFunction<String> spelling) {
    this.spelling = spelling;
    this.size = size;
    this.item = item;
    this.bare = bare;
  }

  /** Returns how a number was written in its file, or nothing if it has no spelling of its own. */
  public static String spelling(List<?> list, int index) {
    return list instanceof LazyList<?> view ? view.spelling.apply(index) : "";
  }

  public static <T> T bare(List<T> list, int index) {
    return list instanceof LazyList<T> view
        ? view.bare.apply(Objects.checkIndex(index, view.size))
        : list.get(index);
  }

  @Override
  public T get(int index) {
    return item.apply(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
