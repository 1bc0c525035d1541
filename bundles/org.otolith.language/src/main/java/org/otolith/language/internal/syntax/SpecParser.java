package org.otolith.language.internal.syntax;

import java.io.StringReader;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.TextFile;
import org.otolith.language.internal.AssessStandaloneSetupGenerated;
import org.otolith.language.internal.assess.Spec;

/** Parses the text of a spec into its model. */
public final class SpecParser {
  private static final int MOST_ERRORS = 10;
  private static final IParser PARSER =
      new AssessStandaloneSetupGenerated()
          .createInjectorAndDoEMFRegistration()
          .getInstance(IParser.class);

  static {
    // Faults reach the user as problems. Xtext's own log would only complain that it has no set-up.
    Logger.getLogger("org.eclipse.xtext").setLevel(Level.OFF);
  }

  private SpecParser() {}

  /** Sets the parser up, which takes a third of a second and otherwise waits for its first use. */
  public static void prepare() {
    Objects.requireNonNull(PARSER);
  }

  /**
   * Parses a whole file.
   *
   * @throws ProblemException with the first syntax error of each statement, since its later ones
   *     mostly follow from that
   */
  public static Spec parse(TextFile file) {
    List<SpecToken> lexemes = SpecToken.of(file.text());
    NestingDepthCheck.check(file, lexemes);
    IParseResult result = PARSER.parse(new StringReader(file.text()));
    if (!result.hasSyntaxErrors()) {
      return (Spec) result.getRootASTElement();
    }
    Problems errors = new Problems();
    Optional<INode> error = firstError(result);
    TextFile rest = file;
    for (int found = 0; found < MOST_ERRORS && error.isPresent(); found++) {
      int offset = offset(error.get());
      errors.add(SyntaxErrorExplainer.at(rest, offset, wanted(error.get())));
      int next = nextStatement(file.text(), lexemes, offset);
      rest =
          new TextFile(
              file.path(),
              file.text().substring(0, next).replaceAll("[^\n]", " ")
                  + file.text().substring(next));
      error = firstError(PARSER.parse(new StringReader(rest.text())));
    }
    throw new ProblemException(errors.all());
  }

  private static Optional<INode> firstError(IParseResult result) {
    return StreamSupport.stream(result.getSyntaxErrors().spliterator(), false)
        .min(Comparator.comparingLong(node -> Integer.toUnsignedLong(offset(node))));
  }

  /**
   * Returns the offset of the first statement that starts a line after an error, or the end of the
   * text if there is none.
   */
  private static int nextStatement(String text, List<SpecToken> lexemes, int error) {
    return lexemes.stream()
        .filter(
            word ->
                error >= 0
                    && word.offset() > error
                    && word.startsStatement()
                    && text.charAt(word.offset() - 1) == '\n')
        .mapToInt(SpecToken::offset)
        .findFirst()
        .orElse(text.length());
  }

  /** Returns the offset at which the parser stopped, or -1 at the end of the file. */
  private static int offset(INode error) {
    String[] known = error.getSyntaxErrorMessage().getIssueData();
    return known == null ? error.getTotalOffset() : Integer.parseInt(known[0]);
  }

  private static String wanted(INode error) {
    String[] known = error.getSyntaxErrorMessage().getIssueData();
    return known == null ? "" : known[1];
  }
}
