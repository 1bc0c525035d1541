package org.otolith.language.internal.editor;

import java.util.Comparator;
import java.util.List;

/** Replaces the text from one offset up to another. */
public record TextReplacement(int start, int end, String text) {
  /** Applies edits that do not overlap. */
  public static String apply(String text, List<TextReplacement> edits) {
    StringBuilder result = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparingInt(TextReplacement::start).reversed())
        .forEach(edit -> result.replace(edit.start, edit.end, edit.text));
    return result.toString();
  }
}
