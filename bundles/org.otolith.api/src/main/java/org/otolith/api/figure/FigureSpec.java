package org.otolith.api.figure;

import org.otolith.api.setting.Declarable;

/**
 * One declared figure.
 *
 * @param key whether it belongs in the summary at the head of the report
 * @param onSheet whether it belongs on its step's advice sheet, and so is small
 */
public record FigureSpec(String name, String title, String caption, boolean key, boolean onSheet)
    implements Declarable {
  public static FigureSpec onSheet(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, false, true);
  }

  public static FigureSpec of(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, false, false);
  }

  public static FigureSpec key(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, true, false);
  }
}
