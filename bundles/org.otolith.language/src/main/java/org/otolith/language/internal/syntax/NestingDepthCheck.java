package org.otolith.language.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.data.internal.text.TextFile;

/**
 * Refuses, from the tokens alone, an expression that is too deep for the parser and for the code
 * that walks its tree.
 */
final class NestingDepthCheck {
  private NestingDepthCheck() {}

  /** The depth of the item that is being read within one bracket. */
  private static final class Level {
    int operations;
    int deepestWithin;
    int deepestEarlier;

    int depth() {
      return operations + deepestWithin;
    }

    void nextItem() {
      deepestEarlier = Math.max(deepestEarlier, depth());
      operations = 0;
      deepestWithin = 0;
    }
  }

  static void check(TextFile file, List<SpecToken> lexemes) {
    Deque<Level> outer = new ArrayDeque<>();
    Level level = new Level();
    int above = 0;
    for (SpecToken lexeme : lexemes) {
      if (lexeme.startsStatement() || lexeme.kind() == SpecToken.Kind.SETTING || lexeme.is(",")) {
        level.nextItem();
      } else if (lexeme.is("(", "[", "{")) {
        level.operations += lexeme.is("[") ? 1 : 0;
        above += level.operations;
        outer.push(level);
        level = new Level();
      } else if (lexeme.is(")", "]", "}") && !outer.isEmpty()) {
        level.nextItem();
        int within = level.deepestEarlier;
        level = outer.pop();
        above -= level.operations;
        level.deepestWithin = Math.max(level.deepestWithin, within);
      } else if (lexeme.kind() == SpecToken.Kind.OTHER
          && lexeme.is("+", "-", "*", "/", "^", ".", "->")) {
        level.operations++;
      }
      Place place = file.place(lexeme.offset(), lexeme.text().length());
      InputSizeLimit.BRACKETS.require(outer.size(), place);
      InputSizeLimit.OPERATIONS.require((long) above + level.depth(), place);
    }
  }
}
