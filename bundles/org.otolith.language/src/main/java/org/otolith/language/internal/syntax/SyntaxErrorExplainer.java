package org.otolith.language.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.TextFile;

/** Says in a user's terms why the text stops making sense at some point. */
final class SyntaxErrorExplainer {
  private static final Pattern TOKEN =
      Pattern.compile("[\\p{L}\\w]+|\"[^\"\\n]*\"|'[^'\\n]*'|->|\\.\\.|(?s).");
  private static final Map<String, String> CLOSERS = Map.of("{", "}", "(", ")", "[", "]");

  /** A common mistake, recognised by the text before the error and the text from the error on. */
  private record CommonMistake(Pattern before, Pattern after, String message) {
    CommonMistake(String before, String after, String message) {
      this(Pattern.compile("(?:" + before + ")\\z"), Pattern.compile(after), message);
    }
  }

  private static final List<CommonMistake> COMMON_MISTAKES =
      List.of(
          new CommonMistake(
              "\\d ?",
              "(" + String.join("|", Unit.byName().keySet()) + ")\\s*=",
              "a unit cannot be followed by =; put this side in brackets, as in (x / 1 kt) = 2"),
          new CommonMistake("", "#", "a comment starts with //, not #; replace it"),
          new CommonMistake(
              "",
              "[\u201c\u201d\u2018\u2019]",
              "this is a typographic quotation mark; use a straight one (\")"),
          new CommonMistake("", "[\u2212\u2013\u2014]", "this is a dash; write a minus sign as -"),
          new CommonMistake(
              "",
              "\"[^\"\\n]*(\\n|\\z)|'[^'\\n]*(\\n|\\z)",
              "this text is never closed; end it with a quotation mark on the same line"),
          new CommonMistake("", "/\\*", "this comment is never closed; end it with */"),
          new CommonMistake("", "<-", "a value is given with =, not <-; replace it"),
          new CommonMistake(
              "\\d", ":\\d", "a range is written with two dots, as in 2..6; replace the colon"),
          new CommonMistake("", ":", "a value is given with =; replace the colon"),
          new CommonMistake("", "\\$", "a column follows a dot, as in table.column; replace the $"),
          new CommonMistake("=", "=", "one = is enough; remove this one"),
          new CommonMistake(
              "\\d",
              ",\\d",
              "a number has a decimal point and no grouping, as in 1234.5; rewrite it, or put a"
                  + " list in [ ]"),
          new CommonMistake("\\d ", "\\d{3}", "a number has no spaces in it; remove them"),
          new CommonMistake(
              "\\d\\+\\s*",
              "[\\s\\S]*",
              "nothing follows this +; give a plus group by its age alone, as in plus_group = 10"),
          new CommonMistake(
              "\\D", "\\.\\d", "a number needs a digit before its point; write 0.5, not .5"),
          new CommonMistake(
              "\\d\\.\\s*", "[\\s\\S]*", "a decimal point needs a digit after it; write 2.0 or 2"),
          new CommonMistake(
              "", ";", "settings and statements need nothing between them; remove the semicolon"));

  private SyntaxErrorExplainer() {}

  /**
   * Returns the error to report.
   *
   * @param offset where the parser stopped, or -1 for the end of the file
   * @param wanted the one token that could have come, or nothing
   */
  static Problem at(TextFile file, int offset, String wanted) {
    String text = file.text();
    List<SpecToken> before =
        SpecToken.of(text).stream()
            .filter(
                token ->
                    token.kind() != SpecToken.Kind.COMMENT
                        && (offset < 0 || token.offset() < offset))
            .toList();
    Deque<SpecToken> open = new ArrayDeque<>();
    for (SpecToken lexeme : before) {
      if (CLOSERS.containsKey(lexeme.text())) {
        open.push(lexeme);
      } else if (CLOSERS.containsValue(lexeme.text())) {
        open.poll();
      }
    }
    String last = before.isEmpty() ? "" : before.get(before.size() - 1).text();
    int at = offset < 0 ? text.stripTrailing().length() : offset;
    Matcher token = TOKEN.matcher(text).region(at, text.length());
    String found = offset >= 0 && token.lookingAt() ? token.group() : "";
    Place place = file.place(at, found.length());
    String lead = text.substring(Math.max(0, at - 40), at);
    for (CommonMistake mistake : COMMON_MISTAKES) {
      if (mistake.before.matcher(lead).find()
          && mistake.after.matcher(text).region(at, text.length()).lookingAt()) {
        return Problem.error("syntax-error", place, "%s", mistake.message);
      }
    }
    if (found.isEmpty() && !open.isEmpty()) {
      String opener = open.getFirst().text();
      return Problem.error(
          "syntax-error",
          file.place(open.getFirst().offset(), 1),
          "this %s is never closed; add %s where it ends",
          opener,
          CLOSERS.get(opener));
    }
    return Problem.error(
        "syntax-error",
        place,
        "%s; %s",
        found.isEmpty() ? "the file ends too soon" : "'" + found + "' cannot stand here",
        remedy(file, found, last, wanted, open));
  }

  private static String remedy(
      TextFile file, String found, String last, String wanted, Deque<SpecToken> open) {
    String within = open.isEmpty() ? "" : open.getFirst().text();
    String opened =
        open.isEmpty()
            ? ""
            : "the " + within + " on line " + file.place(open.getFirst().offset(), 1).line();
    if (last.matches("[=+*/^-]|->|\\.\\.|within") && !wanted.equals("RULE_STRING")) {
      return "give a value after '" + last + "'";
    }
    if (wanted.contains("because")) {
      return "give the reason, as in acknowledge \"words\" because \"why\"";
    }
    if (wanted.equals("RULE_STRING")) {
      return "give text in quotes after '" + last + "'";
    }
    if (within.equals("{")) {
      return found.equals(",")
          ? "settings need nothing between them, so remove it"
          : "write each setting as name = value, and check that " + opened + " is closed";
    }
    if (!within.isEmpty()) {
      return "put commas between the items, and close " + opened + " with " + CLOSERS.get(within);
    }
    if (CLOSERS.containsValue(found)) {
      return "nothing is open for it to close, so remove it";
    }
    return "a statement is title \"...\", import \"...\", data NAME = ..., METHOD NAME { ... } or"
        + " check ... = ...";
  }
}
