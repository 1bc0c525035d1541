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
  /** These arise once the acknowledgements have been applied. */
  private static final Set<String> TOO_LATE =
      Set.of("acknowledged-error", "unused-acknowledgement", "figures-not-drawn", "table-too-long");

  /** Text in a spec has no escapes, so quotation marks cannot count; nor do case and spacing. */
  static String plain(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[\"']", "")
        .replaceAll("[\\s\\h]++", " ")
        .strip();
  }

  /** The text that covers a warning and no other finding. Empty if it cannot be acknowledged. */
  public static Optional<String> textFor(Problem problem) {
    return problem.severity() == Severity.WARNING && !TOO_LATE.contains(problem.code())
        ? Optional.of(ProblemCodeSelector.textFor(problem))
        : Optional.empty();
  }

  /** The code that it starts with, if it has that form. */
  public Optional<String> code() {
    return ProblemCodeSelector.parse(words).map(ProblemCodeSelector::code);
  }

  /** Whether it names a kind of warning and no place or value. */
  public boolean isBareCode() {
    return ProblemCodeSelector.parse(words)
        .filter(selector -> selector.named().isEmpty())
        .isPresent();
  }

  /** Whether it says enough to be held to. */
  public boolean isComplete() {
    return (plain(words).contains(" ") || (code().isPresent() && !isBareCode()))
        && !reason.isBlank();
  }

  /** Both readings are tried, since the words of a warning may look like a code. */
  public boolean covers(Problem problem) {
    return quotes(problem)
        || ProblemCodeSelector.parse(words)
            .filter(selector -> selector.selects(problem))
            .isPresent();
  }

  /**
   * Whether its words stand whole in a problem's text. They may start with the name of its file.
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
