package org.otolith.data.internal.text;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a user's text as a formula, by putting an apostrophe before it.
 */
public final class SpreadsheetSafeText {
  private static final Pattern FORMULA = Pattern.compile("['\\s]*+[=+@-]");
  private static final Pattern NUMBER = Pattern.compile("-\\d++(\\.\\d++)?(e-?\\d++)?");

  private SpreadsheetSafeText() {}

  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /**
   * Removes the apostrophe that {@link #guard} added, so that a result file reads back as it was.
   */
  public static String unguard(String text) {
    return text.startsWith("'") && guard(text.substring(1)).equals(text) ? text.substring(1) : text;
  }
}
