package org.otolith.engine.internal.plan;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;

/**
 * A spec's statement that some warnings have been looked into, and why they stand. It names them by
 * a code with a place or value, or by some of their words.
 */
public record Acknowledgement(String words, String reason, Place place) {
  /**
   * Warnings with these codes arise after the acknowledgements have been applied, so they cannot be
   * acknowledged.
   */
  private static final Set<String> TOO_LATE =
      Set.of("acknowledged-error", "unused-acknowledgement", "figures-not-drawn", "table-too-long");

  /**
   * Normalises text for comparison. Case and spacing are ignored, and so are quotation marks, which
   * text in a spec cannot escape.
   */
  static String plain(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[\"']", "")
        .replaceAll("[\\s\\h]++", " ")
        .strip();
  }

  /**
   * Returns the text that covers this warning and no other finding, or empty if it cannot be
   * acknowledged.
   */
  public static Optional<String> textFor(Problem problem) {
    return problem.severity() == Severity.WARNING && !TOO_LATE.contains(problem.code())
        ? Optional.of(ProblemCodeSelector.textFor(problem))
        : Optional.empty();
  }

  /** Returns the problem code that the acknowledgement starts with, if it has that form. */
  public Optional<String> code() {
    return ProblemCodeSelector.parse(words).map(ProblemCodeSelector::code);
  }

  /** Returns whether the acknowledgement gives a code without any place or value. */
  public boolean isBareCode() {
    return ProblemCodeSelector.parse(words)
        .filter(selector -> selector.named().isEmpty())
        .isPresent();
  }

  /**
   * Returns whether the acknowledgement has a reason, and either two or more words or a code with a
   * place or value.
   */
  public boolean isComplete() {
    return (plain(words).contains(" ") || (code().isPresent() && !isBareCode()))
        && !reason.isBlank();
  }

  /**
   * Returns whether this covers a problem, by its words or by its code. Both are tried, since the
   * words of a warning may look like a code.
   */
  public boolean covers(Problem problem) {
    return quotes(problem)
        || ProblemCodeSelector.parse(words)
            .filter(selector -> selector.selects(problem))
            .isPresent();
  }

  /**
   * Returns whether the words stand whole in a problem's text. They may start with the name of its
   * file.
   */
  private boolean quotes(Problem problem) {
    String text = plain(problem.withCell());
    String file = plain(problem.place().file().getFileName() + ":") + " ";
    String wanted =
        plain(words).startsWith(file) ? plain(words).substring(file.length()) : plain(words);
    // Words that name one cell must not cover the others that are folded into its warning.
    if (problem.content().folded() > 0
        && wanted.matches(".*\\d.*")
        && !wanted.contains("more like it")) {
      return false;
    }
    for (int at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      // Only whole words match, so that "age 1" does not cover age 10, nor "is 1" a value of 1.5.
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
