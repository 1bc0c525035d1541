package org.otolith.language.internal.syntax;

import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.eclipse.xtext.diagnostics.Diagnostic;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;

/**
 * Keeps what the parser knew of an error: the offset of the token at which it stopped (-1 at the
 * end of the file), and the token that it wanted if there was but one.
 */
public class SyntaxErrorRecorder extends SyntaxErrorMessageProvider {
  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
    RecognitionException error = context.getRecognitionException();
    if (error == null) {
      // This is an error of the lexer, whose place is that of its own token.
      return super.getSyntaxErrorMessage(context);
    }
    int offset = -1;
    String wanted = "";
    if (error.token instanceof CommonToken token && token.getType() != CommonToken.EOF) {
      offset = token.getStartIndex();
    }
    if (error instanceof MismatchedTokenException mismatch && mismatch.expecting >= 0) {
      wanted = context.getTokenNames()[mismatch.expecting];
    }
    return new SyntaxErrorMessage(
        context.getDefaultMessage(),
        Diagnostic.SYNTAX_DIAGNOSTIC,
        new String[] {String.valueOf(offset), wanted});
  }
}
