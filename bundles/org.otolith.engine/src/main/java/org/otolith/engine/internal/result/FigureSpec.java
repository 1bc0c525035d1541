package org.otolith.engine.internal.result;

/**
 * One declared figure.
 *
 * @param key whether it belongs in the summary at the head of the report
 */
public record FigureSpec(String name, String title, String caption, boolean key) {
  public static FigureSpec of(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, false);
  }

  public static FigureSpec key(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, true);
  }
}
