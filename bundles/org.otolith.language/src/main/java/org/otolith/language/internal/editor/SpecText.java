package org.otolith.language.internal.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.language.internal.syntax.SpecToken;

/** The text of a spec in an editor, with its own line ends, split into tokens and statements. */
public final class SpecText {
  private final Path path;
  private final String text;
  private final List<SpecToken> lexemes;
  private final List<SpecToken> words;
  private final List<TokenizedStatement> statements = new ArrayList<>();
  private final int[] lineStarts;

  public SpecText(Path path, String text) {
    this.path = path.toAbsolutePath().normalize();
    this.text = text;
    lexemes = SpecToken.of(text);
    words = lexemes.stream().filter(lexeme -> lexeme.kind() != SpecToken.Kind.COMMENT).toList();
    lineStarts =
        IntStream.concat(
                IntStream.of(0),
                Pattern.compile("\r\n|\r|\n").matcher(text).results().mapToInt(end -> end.end()))
            .toArray();
    int[] heads =
        IntStream.range(0, words.size()).filter(i -> words.get(i).startsStatement()).toArray();
    for (int i = 0; i < heads.length; i++) {
      List<SpecToken> statementWords =
          words.subList(heads[i], i + 1 < heads.length ? heads[i + 1] : words.size());
      statements.add(
          new TokenizedStatement(
              statementWords.get(0),
              statementWords.stream()
                  .skip(1)
                  .limit(1)
                  .filter(word -> word.kind() == SpecToken.Kind.DEFINITION)
                  .findFirst(),
              statementWords));
    }
  }

  public Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  List<SpecToken> lexemes() {
    return lexemes;
  }

  /** Returns the tokens other than comments. */
  List<SpecToken> words() {
    return words;
  }

  /** Returns the token at a position, or an empty token before the first or after the last. */
  SpecToken word(int position) {
    return 0 <= position && position < words.size()
        ? words.get(position)
        : new SpecToken(position < 0 ? 0 : text.length(), "", SpecToken.Kind.OTHER);
  }

  /** Returns how many tokens end at or before an offset. */
  int wordsBefore(int offset) {
    return (int) words.stream().takeWhile(word -> word.end() <= offset).count();
  }

  /** Returns the position of the name or text that an offset touches; -1 if there is none. */
  int wordAt(int offset) {
    return IntStream.range(0, words.size())
        .filter(
            i ->
                words.get(i).offset() <= offset
                    && offset <= words.get(i).end()
                    && (words.get(i).isName() || words.get(i).kind() == SpecToken.Kind.TEXT))
        .findFirst()
        .orElse(-1);
  }

  public List<TokenizedStatement> statements() {
    return List.copyOf(statements);
  }

  public Optional<TokenizedStatement> statementAt(int offset) {
    return statements.stream()
        .filter(statement -> statement.start() <= offset && offset <= statement.end())
        .reduce((first, second) -> second);
  }

  /** Returns the line of an offset, counted from 0. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the offset of a line and column, both counted from 0. */
  public int offset(int line, int column) {
    return line < lineStarts.length
        ? Math.min(text.length(), lineStarts[line] + column)
        : text.length();
  }

  public int offset(Place place) {
    return offset(place.line() - 1, place.column() - 1);
  }

  Place place(SpecToken word) {
    int line = line(word.offset());
    return new Place(path, line + 1, word.offset() - lineStarts[line] + 1, word.text().length());
  }

  String lineEnd() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  /** Returns the file that a text token names, if it is a possible path. */
  Optional<Path> file(SpecToken name) {
    return new Problems()
        .attempt(
            () -> InputFiles.resolve(name.text().replaceAll("^[\"']|[\"']$", ""), place(name)));
  }

  /**
   * Returns the first position of the chain of names, dots, filters and calls that ends at a token.
   */
  int chainStart(int last) {
    int at = last;
    while (at >= 0) {
      if (word(at).is("]", ")")) {
        at = opener(at);
        if (!(word(at - 1).is("]", ")")
            || (word(at - 1).isName() && word(at - 1).kind() == SpecToken.Kind.OTHER))) {
          return at;
        }
        at--;
      } else if (word(at - 1).is(".")) {
        at -= 2;
      } else {
        return at;
      }
    }
    return 0;
  }

  private int opener(int closer) {
    int depth = 0;
    int at = closer;
    while (at > 0) {
      depth += word(at).is("]", ")") ? 1 : word(at).is("[", "(") ? -1 : 0;
      if (depth == 0) {
        break;
      }
      at--;
    }
    return at;
  }

  /** Returns the text of the chain that ends at a token. */
  String chain(int last) {
    return text.substring(word(chainStart(last)).offset(), word(last).end());
  }
}
