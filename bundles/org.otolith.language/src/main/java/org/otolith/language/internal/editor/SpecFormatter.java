package org.otolith.language.internal.editor;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.TextFile;
import org.otolith.language.internal.syntax.SpecParser;
import org.otolith.language.internal.syntax.SpecToken;

/** Lays a spec out. It keeps every token, comment and line break, and changes only blanks. */
public final class SpecFormatter {
  private static final int BEFORE_COMMENT = 3;

  /**
   * One line, in the parts that are lined up with those of its neighbours.
   *
   * @param name up to the equals sign of a lone setting or data statement; otherwise empty
   */
  private record Line(int depth, String name, String rest, String comment, boolean afterBlank) {}

  private SpecFormatter() {}

  /** Returns the formatted text, or the text unchanged if it does not parse. */
  public static String format(SpecText spec) {
    if (spec.lexemes().isEmpty()
        || new Problems()
            .attempt(() -> SpecParser.parse(new TextFile(spec.path(), spec.text())))
            .isEmpty()) {
      return spec.text();
    }
    List<Line> lines = lines(spec);
    List<String> code = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      int width =
          alignedLines(lines, i, neighbour -> !neighbour.name.isEmpty())
              .map(j -> lines.get(j).name.length())
              .max()
              .orElse(0);
      code.add(
          "  ".repeat(line.depth)
              + (line.name.isEmpty() ? "" : pad(line.name, width + 1))
              + line.rest);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      int width =
          alignedLines(lines, i, neighbour -> !neighbour.comment.isEmpty())
              .map(j -> code.get(j).length())
              .max()
              .orElse(0);
      text.append(line.afterBlank ? spec.lineEnd() : "")
          .append(
              line.comment.isEmpty()
                  ? code.get(i)
                  : pad(code.get(i), width + BEFORE_COMMENT) + line.comment)
          .append(spec.lineEnd());
    }
    return text.toString();
  }

  /**
   * Returns the formatting as edits to the blanks alone, which leave markers and the cursor where
   * they are.
   */
  public static List<TextReplacement> edits(SpecText spec) {
    SpecText tidy = new SpecText(spec.path(), format(spec));
    return IntStream.rangeClosed(0, spec.lexemes().size())
        .mapToObj(
            i ->
                new TextReplacement(
                    blankStart(spec, i),
                    blankEnd(spec, i),
                    tidy.text().substring(blankStart(tidy, i), blankEnd(tidy, i))))
        .filter(edit -> !edit.text().equals(spec.text().substring(edit.start(), edit.end())))
        .toList();
  }

  private static int blankStart(SpecText spec, int before) {
    return before == 0
        ? 0
        : spec.lexemes().get(before - 1).offset()
            + spec.lexemes().get(before - 1).text().stripTrailing().length();
  }

  private static int blankEnd(SpecText spec, int before) {
    return before == spec.lexemes().size()
        ? spec.text().length()
        : spec.lexemes().get(before).offset();
  }

  /**
   * Returns the indices of the neighbouring lines of one depth and kind, which are lined up
   * together.
   */
  private static IntStream alignedLines(List<Line> lines, int at, Predicate<Line> kind) {
    IntPredicate joinsNext =
        i ->
            kind.test(lines.get(i))
                && kind.test(lines.get(i + 1))
                && !lines.get(i + 1).afterBlank
                && lines.get(i).depth == lines.get(i + 1).depth;
    int first = at;
    while (first > 0 && joinsNext.test(first - 1)) {
      first--;
    }
    int last = at;
    while (last + 1 < lines.size() && joinsNext.test(last)) {
      last++;
    }
    return IntStream.rangeClosed(first, last);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private static List<Line> lines(SpecText spec) {
    List<Line> lines = new ArrayList<>();
    List<SpecToken> tokens = spec.lexemes();
    Deque<String> open = new ArrayDeque<>();
    int first = 0;
    for (int next = 1; next <= tokens.size(); next++) {
      if (next == tokens.size()
          || spec.line(tokens.get(next).offset()) > spec.line(tokens.get(next - 1).end())) {
        boolean afterBlank =
            first > 0
                && spec.line(tokens.get(first).offset())
                    > spec.line(tokens.get(first - 1).end()) + 1;
        lines.add(line(tokens.subList(first, next), open, afterBlank));
        first = next;
      }
    }
    return lines;
  }

  private static Line line(List<SpecToken> tokens, Deque<String> open, boolean afterBlank) {
    SpecToken head = tokens.get(0);
    int depth = depth(head, open.size());
    int equals = equalsAt(head, "{".equals(open.peek()));
    SpecToken last = tokens.get(tokens.size() - 1);
    int count = tokens.size() - (tokens.size() > 1 && last.text().startsWith("//") ? 1 : 0);
    StringBuilder text = new StringBuilder();
    int split = 0;
    for (int i = 0; i < count; i++) {
      SpecToken token = tokens.get(i);
      text.append(i == 0 ? "" : gap(tokens, i, "{".equals(open.peek())));
      split = i == equals && token.is("=") ? text.length() : split;
      text.append(token.text().stripTrailing());
      if (token.is("{", "(", "[")) {
        open.push(token.text());
      } else if (token.is("}", ")", "]")) {
        open.poll();
      }
    }
    return new Line(
        depth,
        text.substring(0, split).strip(),
        text.substring(split),
        count < tokens.size() ? last.text().stripTrailing() : "",
        afterBlank);
  }

  /**
   * Returns the indentation of a line. One that continues a statement is indented by one more
   * level.
   */
  private static int depth(SpecToken head, int open) {
    boolean starts =
        head.kind() == SpecToken.Kind.COMMENT
            || head.is("{")
            || (head.kind() == SpecToken.Kind.KEYWORD && !head.is("within", "like", "as"));
    return open - (head.is("}", ")", "]") ? 1 : 0) + (open == 0 && !starts ? 1 : 0);
  }

  /** Returns the position in a line of the equals sign that is lined up, or -1 if there is none. */
  private static int equalsAt(SpecToken head, boolean inBraces) {
    if (head.kind() == SpecToken.Kind.KEYWORD) {
      return head.is("data") ? 2 : -1;
    }
    return head.kind() == SpecToken.Kind.SETTING && inBraces ? 1 : -1;
  }

  private static String gap(List<SpecToken> tokens, int at, boolean inBraces) {
    SpecToken before = tokens.get(at - 1);
    SpecToken token = tokens.get(at);
    if (before.kind() == SpecToken.Kind.COMMENT || token.kind() == SpecToken.Kind.COMMENT) {
      return " ";
    }
    if (inBraces && token.kind() == SpecToken.Kind.SETTING && !before.is("{")) {
      return "  ";
    }
    return isTight(tokens, at) ? "" : " ";
  }

  private static boolean isTight(List<SpecToken> tokens, int at) {
    SpecToken before = tokens.get(at - 1);
    SpecToken token = tokens.get(at);
    boolean applied =
        token.is("(", "[") && endsValue(before) && before.kind() != SpecToken.Kind.NUMBER;
    boolean negated = before.is("-") && at > 1 && !endsValue(tokens.get(at - 2));
    boolean plusGroup = token.is("+") && at + 1 < tokens.size() && tokens.get(at + 1).is("=");
    return applied
        || negated
        || plusGroup
        || before.is("(", "[", ".", "..")
        || token.is(")", "]", ",", ".", "..", "%")
        || (before.is("{") && token.is("}"));
  }

  private static boolean endsValue(SpecToken token) {
    return token.is(")", "]")
        || token.kind() == SpecToken.Kind.NUMBER
        || token.kind() == SpecToken.Kind.TEXT
        || (token.isName() && token.kind() == SpecToken.Kind.OTHER);
  }
}
