package org.otolith.data.internal.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Column;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.text.TextFile;

/** One line of a Lowestoft file, split at blanks, without its # comment. */
record LowestoftLine(String text, List<Token> tokens) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern BETWEEN_BLANKS = Pattern.compile("[^\\h\\s]+");
  private static final Pattern BETWEEN_SEPARATORS = Pattern.compile("[^\\h\\s,;]+");
  private static final Pattern SEPARATED_YEARS =
      Pattern.compile("(?m)^\\h*\\d{4}\\h*[,;]\\h*\\d{4}\\b");

  /** One word or number. */
  record Token(String text, Place place) {
    /**
     * Returns the token's value, or NaN unless it is a number that is small enough to compute with.
     */
    double number() {
      double number =
          NUMBER.matcher(text).matches()
              ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
              : Double.NaN;
      return Math.abs(number) <= NumberText.LARGEST ? number : Double.NaN;
    }

    boolean isValue() {
      return !Double.isNaN(number()) || text.equalsIgnoreCase("NA");
    }
  }

  /** Returns the lines after the title that hold anything. */
  static List<LowestoftLine> of(TextFile file) {
    // Commas separate values only where the header shows it: elsewhere 0,5 may mean a half.
    Pattern token = looksLikeSeparatedYears(file.text()) ? BETWEEN_SEPARATORS : BETWEEN_BLANKS;
    return split(file, 2, token);
  }

  /** Returns the lines from one on that hold anything, with commas left within their tokens. */
  static List<LowestoftLine> splitAtBlanks(TextFile file, int firstLine) {
    return split(file, firstLine, BETWEEN_BLANKS);
  }

  private static List<LowestoftLine> split(TextFile file, int firstLine, Pattern token) {
    List<LowestoftLine> lines = new ArrayList<>();
    for (int number = firstLine; number <= file.lineCount(); number++) {
      String text = file.line(number);
      int comment = text.indexOf('#');
      Matcher words = token.matcher(comment < 0 ? text : text.substring(0, comment));
      List<Token> tokens = new ArrayList<>();
      while (words.find()) {
        tokens.add(
            new Token(
                words.group(),
                new Place(file.path(), number, words.start() + 1, words.group().length())));
      }
      if (!tokens.isEmpty()) {
        lines.add(new LowestoftLine(text, tokens));
      }
    }
    return lines;
  }

  static boolean looksLikeSeparatedYears(String text) {
    return SEPARATED_YEARS.matcher(text).find();
  }

  Place place() {
    Place first = tokens.get(0).place();
    Place last = tokens.get(tokens.size() - 1).place();
    return new Place(
        first.file(), first.line(), first.column(), last.column() + last.length() - first.column());
  }

  int number() {
    return place().line();
  }

  /** Returns the whole line as a name, without outer blanks, separators and quotes. */
  String name() {
    return text.replaceAll("^[\\h\"]++|(?<![\\h,;\"])[\\h,;\"]++$", "");
  }

  /** Returns the numbers and NAs up to the first word. */
  List<Token> values() {
    return tokens.stream().takeWhile(Token::isValue).toList();
  }

  boolean isAllValues() {
    return values().size() == tokens.size();
  }

  /**
   * Returns the whole number at this position of a header line, or fails with its meaning in the
   * message.
   */
  int whole(int index, String meaning) {
    if (index >= tokens.size() || !NumberText.isWhole(tokens.get(index).number())) {
      throw new ProblemException(
          "bad-header",
          index < tokens.size() ? tokens.get(index).place() : place(),
          "this header line must give %s; correct it, or restore a lost line above it",
          meaning);
    }
    return (int) tokens.get(index).number();
  }

  /** Reads a header line that gives a first and a last age or year. */
  Span span(String noun) {
    String meaning = "the first and the last " + noun;
    int first = whole(0, meaning);
    int last = whole(1, meaning);
    if (last < first) {
      throw new ProblemException(
          "inconsistent-values",
          place(),
          "%s to %s is no range of %ss; give %s, in that order",
          first,
          last,
          noun,
          meaning);
    }
    (noun.equals(Column.YEAR) ? InputSizeLimit.YEARS : InputSizeLimit.AGES)
        .require((long) last - first + 1, place());
    return new Span(first, last);
  }
}
