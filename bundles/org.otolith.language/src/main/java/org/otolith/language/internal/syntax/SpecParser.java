package org.otolith.language.internal.syntax;

import java.io.StringReader;
import java.util.Optional;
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
    Optional<Problem> first = Optional.empty();
    for (INode node : result.getSyntaxErrors()) {
      String[] known = node.getSyntaxErrorMessage().getIssueData();
      Problem problem =
          known == null
              ? SyntaxAdvice.at(file, node.getOffset(), "")
              : SyntaxAdvice.at(file, Integer.parseInt(known[0]), known[1]);
      first = first.or(() -> Optional.of(problem));
    }
    if (first.isPresent()) {
      throw new ProblemException(first.get().place(), first.get().message());
    }
    return (Spec) result.getRootASTElement();
  }
}
