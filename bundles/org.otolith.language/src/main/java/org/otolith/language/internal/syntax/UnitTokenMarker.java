package org.otolith.language.internal.syntax;

import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_ID;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_INT;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_ML_COMMENT;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_SCIENTIFIC;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_SL_COMMENT;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_STRING;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_UNIT;
import static org.otolith.language.internal.parser.antlr.internal.InternalAssessLexer.RULE_WS;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.otolith.api.table.Unit;

/**
 * Marks the names that stand as units. The grammar cannot do this, because it depends on line ends,
 * and because a unit such as t must stay free as a name.
 */
final class UnitTokenMarker {
  private static final Set<String> UNITS = Unit.byName().keySet();

  private UnitTokenMarker() {}

  /** Returns all tokens with the units marked, blanks and comments included. */
  static List<Token> of(TokenSource source) {
    List<Token> tokens = new ArrayList<>();
    for (Token token = source.nextToken();
        token.getType() != Token.EOF;
        token = source.nextToken()) {
      tokens.add(token);
    }
    List<Token> words = tokens.stream().filter(token -> !isHidden(token)).toList();
    for (int i = 1; i < words.size(); i++) {
      Token before = words.get(i - 1);
      Token token = words.get(i);
      if (token.getType() == RULE_ID
          && isNumber(before)
          && before.getLine() == token.getLine()
          && !startsSomething(words, i)) {
        token.setType(RULE_UNIT);
      }
    }
    return tokens;
  }

  static boolean isHidden(Token token) {
    return token.getType() == RULE_WS
        || token.getType() == RULE_SL_COMMENT
        || token.getType() == RULE_ML_COMMENT;
  }

  static boolean isNumber(Token token) {
    return token.getType() == RULE_INT || token.getType() == RULE_SCIENTIFIC;
  }

  /**
   * Returns whether a name after a number starts a setting, a block or a statement. Any other name
   * there is taken as a unit, so that a misspelt unit is reported as one.
   */
  private static boolean startsSomething(List<Token> words, int at) {
    String next = text(words, at + 1);
    if (next.equals("=") || next.equals("{")) {
      return true;
    }
    if (UNITS.contains(words.get(at).getText())
        || next.isEmpty()
        || words.get(at + 1).getLine() != words.get(at).getLine()) {
      return false;
    }
    return words.get(at + 1).getType() == RULE_STRING
        || Set.of("{", "like").contains(text(words, at + 2));
  }

  static String text(List<Token> words, int at) {
    return 0 <= at && at < words.size() ? words.get(at).getText() : "";
  }
}
