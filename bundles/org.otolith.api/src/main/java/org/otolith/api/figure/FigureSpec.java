package org.otolith.api.figure;

import org.otolith.api.setting.Declarable;

/**
 * A method declares each of its figures with a name, a title and a caption.
 *
 * @param key whether the figure also stands in the summary at the head of the report
 * @param onSheet whether the figure belongs on its step's advice sheet, and so is small
 */
public record FigureSpec(String name, String title, String caption, boolean key, boolean onSheet)
    implements Declarable {
  /** Makes the declaration of a small figure for an advice sheet. */
  public static FigureSpec onSheet(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, false, true);
  }

  /** Makes the declaration of an ordinary figure. */
  public static FigureSpec of(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, false, false);
  }

  /** Makes the declaration of a figure that also stands in the summary of the report. */
  public static FigureSpec key(String name, String title, String caption) {
    return new FigureSpec(name, title, caption, true, false);
  }
}
