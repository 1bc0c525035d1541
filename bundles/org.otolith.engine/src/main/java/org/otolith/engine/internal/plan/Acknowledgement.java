package org.otolith.engine.internal.plan;

import java.util.Locale;
import java.util.regex.Matcher;
import org.otolith.data.internal.problem.Flood;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;

/**
 * A spec's statement that the warnings which hold some words have been looked into, and why they
 * stand.
 */
public record Acknowledgement(String words, String reason, Place place) {
  /** Text in a spec has no escapes, so quotation marks cannot count; nor do case and spacing. */
  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[\"']", "")
        .replaceAll("[\\s\\h]++", " ")
        .strip();
  }

  /** The part of a warning that says what was found, so that other findings are not covered. */
  public static String wordsFor(Problem warning) {
    Matcher folded = Flood.REST.matcher(warning.message());
    return folded.find()
        ? folded.group(1)
        : warning.message().replaceFirst("(; |, where its|, first here).*", "");
  }

  /** Whether it says enough to be held to. */
  public boolean isComplete() {
    return plain(words).contains(" ") && !reason.isBlank();
  }

  /**
   * Whether its words stand whole in a problem's text. They may start with the name of its file.
   */
  public boolean quotes(Problem problem) {
    String text =
        plain(new Problem(problem.severity(), problem.place(), problem.message()).inFull());
    String file = plain(problem.place().file().getFileName() + ":") + " ";
    String wanted =
        plain(words).startsWith(file) ? plain(words).substring(file.length()) : plain(words);
    // Words that name one cell must not cover the others that are folded into its warning.
    if (Flood.REST.matcher(problem.message()).find()
        && wanted.matches(".*\\d.*")
        && !wanted.contains("more like it")) {
      return false;
    }
    for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      // So that "age 1" does not cover age 10, nor "is 1" a value of 1.5.
      if (!splitsAWord(text, at) && !splitsAWord(text, at + wanted.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean splitsAWord(String text, int at) {
    return 0 < at
        && at < text.length()
        && Character.isLetterOrDigit(text.charAt(at - 1))
        && (Character.isLetterOrDigit(text.charAt(at)) || text.substring(at).matches("\\.\\d.*"));
  }
}
