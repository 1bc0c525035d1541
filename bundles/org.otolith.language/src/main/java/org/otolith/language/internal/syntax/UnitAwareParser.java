package org.otolith.language.internal.syntax;

import java.util.Iterator;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.XtextTokenStream;
import org.otolith.language.internal.parser.antlr.AssessParser;

/** The generated parser, fed with tokens among which units are marked. */
public class UnitAwareParser extends AssessParser {
  @Override
  protected XtextTokenStream createTokenStream(TokenSource source) {
    Iterator<org.antlr.runtime.Token> tokens = UnitTokenMarker.of(source).iterator();
    return super.createTokenStream(
        new TokenSource() {
          @Override
          public org.antlr.runtime.Token nextToken() {
            return tokens.hasNext() ? tokens.next() : org.antlr.runtime.Token.EOF_TOKEN;
          }

          @Override
          public String getSourceName() {
            return "spec";
          }
        });
  }

  /** Whether a name is a unit depends on the text around it, so a part cannot be parsed alone. */
  @Override
  protected boolean isReparseSupported() {
    return false;
  }
}
