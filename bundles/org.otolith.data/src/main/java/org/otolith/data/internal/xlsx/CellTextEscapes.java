package org.otolith.data.internal.xlsx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The escapes, such as _x000D_, by which a workbook stores characters that XML cannot (ECMA-376,
 * ST_Xstring).
 */
public final class CellTextEscapes {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern TO_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}[_\\x00-\\x1F])");

  private CellTextEscapes() {}

  static String decode(String stored) {
    return stored.contains("_x")
        ? ESCAPE
            .matcher(stored)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))))
        : stored;
  }

  /**
   * Escapes control characters, and the underscore of any text that would itself be taken for an
   * escape.
   */
  public static String encode(String text) {
    return TO_ESCAPE
        .matcher(text)
        .replaceAll(found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
  }
}
