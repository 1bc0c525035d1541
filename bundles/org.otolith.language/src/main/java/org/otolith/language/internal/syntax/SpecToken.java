package org.otolith.language.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer;

/** One token of a spec and the part that it plays, found even in text that does not parse. */
public record SpecToken(int offset, String text, Kind kind) {
  private static final Set<String> STATEMENTS =
      Set.of("title", "import", "data", "check", "acknowledge");
  private static final Set<String> CONSTANTS = Set.of("true", "false", "none");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\w]*");

  /** The kinds of token that an editor colours differently. */
  public enum Kind {
    COMMENT,
    TEXT,
    /** A number, a unit, or one of true, false and none. */
    NUMBER,
    /** A keyword, or a method's name at the head of a step. */
    KEYWORD,
    /** The name that a statement defines. */
    DEFINITION,
    SETTING,
    OTHER
  }

  /** Returns all the tokens of a text except blanks. */
  public static List<SpecToken> of(String text) {
    List<Token> tokens = UnitTokenMarker.of(new InternalAssessLexer(new ANTLRStringStream(text)));
    List<Token> words = tokens.stream().filter(token -> !UnitTokenMarker.isHidden(token)).toList();
    List<SpecToken> lexemes = new ArrayList<>();
    SpecToken before = new SpecToken(0, "", Kind.OTHER);
    int depth = 0;
    int position = 0;
    for (Token token : tokens) {
      int offset = ((CommonToken) token).getStartIndex();
      if (!UnitTokenMarker.isHidden(token)) {
        if (token.getCharPositionInLine() == 0 && isStatementHead(words, position)) {
          // A new statement resets the depth, so that one unclosed bracket does not spoil the rest
          // of the file.
          depth = 0;
          before = new SpecToken(0, "", Kind.OTHER);
        }
        before = new SpecToken(offset, token.getText(), kind(words, position++, before, depth));
        lexemes.add(before);
        depth =
            Math.max(0, depth + (before.is("{", "(", "[") ? 1 : before.is("}", ")", "]") ? -1 : 0));
      } else if (token.getType() != InternalAssessLexer.RULE_WS) {
        lexemes.add(new SpecToken(offset, token.getText(), Kind.COMMENT));
      }
    }
    return lexemes;
  }

  public int end() {
    return offset + text.length();
  }

  public boolean isName() {
    return NAME.matcher(text).matches();
  }

  public boolean startsStatement() {
    return kind == Kind.KEYWORD && !is("like", "within", "because", "as");
  }

  public boolean is(String... texts) {
    return List.of(texts).contains(text);
  }

  private static boolean isStatementHead(List<Token> words, int at) {
    String text = UnitTokenMarker.text(words, at);
    String next = UnitTokenMarker.text(words, at + 1);
    if (STATEMENTS.contains(text)) {
      return !next.matches("[=.{,)\\]]");
    }
    return NAME.matcher(text).matches()
        && NAME.matcher(next).matches()
        && words.get(at + 1).getLine() == words.get(at).getLine()
        && UnitTokenMarker.text(words, at + 2).matches("\\{|like");
  }

  private static Kind kind(List<Token> words, int at, SpecToken before, int depth) {
    Token token = words.get(at);
    String text = token.getText();
    String next = UnitTokenMarker.text(words, at + 1);
    // Text that is not closed yet counts as text too.
    if (text.startsWith("\"") || text.startsWith("'")) {
      return Kind.TEXT;
    }
    if (UnitTokenMarker.isNumber(token)
        || token.getType() == InternalAssessLexer.RULE_UNIT
        || CONSTANTS.contains(text)) {
      return Kind.NUMBER;
    }
    if (!NAME.matcher(text).matches()) {
      return text.equals(".") && before.text.matches("\\d+") ? Kind.NUMBER : Kind.OTHER;
    }
    if (depth > 0) {
      return next.matches("[={]|[\"'].*") ? Kind.SETTING : Kind.OTHER;
    }
    if (text.equals("as")
        && before.kind == Kind.TEXT
        && UnitTokenMarker.text(words, at - 2).equals("import")) {
      return Kind.KEYWORD;
    }
    return topLevel(text, before, next, UnitTokenMarker.text(words, at + 2));
  }

  private static Kind topLevel(String text, SpecToken before, String next, String afterNext) {
    if (before.kind == Kind.KEYWORD) {
      return Set.of("check", "like", "within").contains(before.text) ? Kind.OTHER : Kind.DEFINITION;
    }
    if (before.text.matches("[=.+*/^-]|->|\\.\\.")) {
      return Kind.OTHER;
    }
    boolean method =
        NAME.matcher(next).matches() && (afterNext.equals("{") || afterNext.equals("like"));
    return method || STATEMENTS.contains(text) || Set.of("like", "within", "because").contains(text)
        ? Kind.KEYWORD
        : Kind.OTHER;
  }
}
