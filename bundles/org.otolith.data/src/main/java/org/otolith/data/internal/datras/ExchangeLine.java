package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.Arrays;
import org.otolith.api.problem.Place;

/**
 * One line of an exchange file, split into fields. A field becomes a string only when it is asked
 * for.
 */
final class ExchangeLine {
  private final String text;
  private final int[] ends;
  private final int width;

  ExchangeLine(String text, char separator) {
    this.text = text;
    int[] found = new int[32];
    int count = 0;
    boolean quoted = false;
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && !quoted) {
        found[count++] = i;
        if (count == found.length) {
          found = Arrays.copyOf(found, 2 * count);
        }
      }
    }
    found[count] = text.length();
    ends = found;
    width = count + 1;
  }

  int width() {
    return width;
  }

  /**
   * Returns the width without any blank fields at the end, which a spreadsheet adds to the narrower
   * tables.
   */
  int filledWidth() {
    int filled = width;
    while (filled > 0 && field(filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  /** Returns a field without its quotes and outer spaces. */
  String field(int position) {
    String field = text.substring(start(position), ends[position]).strip();
    return field.length() > 1 && field.startsWith("\"") && field.endsWith("\"")
        ? field.substring(1, field.length() - 1).replace("\"\"", "\"").strip()
        : field;
  }

  /** Returns whether another line has the same characters in a field. */
  boolean agreesWith(ExchangeLine other, int position) {
    int length = ends[position] - start(position);
    return length == other.ends[position] - other.start(position)
        && text.regionMatches(start(position), other.text, other.start(position), length);
  }

  Place place(Path file, int line, int position) {
    return new Place(file, line, start(position) + 1, ends[position] - start(position));
  }

  private int start(int position) {
    return position == 0 ? 0 : ends[position - 1] + 1;
  }
}
