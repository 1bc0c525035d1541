package org.otolith.language.internal.syntax;

import java.io.StringReader;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.text.TextFile;
import org.otolith.language.internal.AssessStandaloneSetupGenerated;
import org.otolith.language.internal.assess.Spec;

/** Parses the text of a spec into its model. */
public final class SpecParser {
  private static final IParser PARSER =
      new AssessStandaloneSetupGenerated()
          .createInjectorAndDoEMFRegistration()
          .getInstance(IParser.class);

  static {
    // Faults reach the user as problems. Xtext's own log would only complain that it has no set-up.
    Logger.getLogger("org.eclipse.xtext").setLevel(Level.OFF);
  }

  private SpecParser() {}

  /**
   * Parses a whole file.
   *
   * @throws ProblemException at its first syntax error, since later ones mostly follow from that
   */
  public static Spec parse(TextFile file) {
    IParseResult result;
    try {
      result = PARSER.parse(new StringReader(file.text()));
    } catch (StackOverflowError e) {
      throw new ProblemException(
          Place.startOf(file.path()),
          "an expression is nested too deeply; give its parts names with data statements");
    }
    Optional<Problem> first =
        StreamSupport.stream(result.getSyntaxErrors().spliterator(), false)
            .min(Comparator.comparingLong(node -> Integer.toUnsignedLong(offset(node))))
            .map(node -> SyntaxAdvice.at(file, offset(node), wanted(node)));
    if (first.isPresent()) {
      throw new ProblemException(first.get().place(), first.get().message());
    }
    return (Spec) result.getRootASTElement();
  }

  /** Where the parser stopped; -1 at the end of the file. */
  private static int offset(INode error) {
    String[] known = error.getSyntaxErrorMessage().getIssueData();
    return known == null ? error.getTotalOffset() : Integer.parseInt(known[0]);
  }

  private static String wanted(INode error) {
    String[] known = error.getSyntaxErrorMessage().getIssueData();
    return known == null ? "" : known[1];
  }
}
