package org.otolith.language.internal.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.internal.syntax.SpecParser;
import org.otolith.language.internal.syntax.SpecToken;

/**
 * The files as the editors now have them, and the means to plan and check them.
 *
 * @param engine the engine whose cached results give references their current values
 * @param unsaved the text of each open file, by its absolute path
 */
public record EditorWorkspace(
    MethodCatalogue catalogue, BuildEngine engine, Map<Path, String> unsaved) {
  private static final int LINES_TRIED = 4;
  private static final String PROBE = "value_asked_for_";

  public BuildPlan plan(Path spec) {
    return new SpecPlanner(catalogue).plan(spec, new InputFiles(unsaved));
  }

  /** Checks a spec as it stands, and computes nothing. */
  public BuildOutcome check(SpecText spec) {
    return check(spec.path(), spec.text());
  }

  private BuildOutcome check(Path path, String text) {
    Map<Path, String> texts = new HashMap<>(unsaved);
    texts.put(path, text);
    return engine.check(new SpecPlanner(catalogue).plan(path, new InputFiles(texts)));
  }

  /** Returns the value of each name, leaving out the statements that do not parse yet. */
  Map<String, Value> values(SpecText spec) {
    return check(spec.path(), parsableText(spec)).values();
  }

  Optional<Value> valueOf(SpecText spec, String expression) {
    return Optional.ofNullable(
        check(spec.path(), parsableText(spec) + "\ndata " + PROBE + " = " + expression)
            .values()
            .get(PROBE));
  }

  /** Returns the problems of the statements that parse, at their places in the text. */
  List<Problem> problemsBeyondSyntax(SpecText spec) {
    return check(spec.path(), parsableText(spec)).problems();
  }

  /** Returns the text with blanks in place of everything that does not parse. */
  private static String parsableText(SpecText spec) {
    StringBuilder text = new StringBuilder(spec.text());
    IntStream.range(0, text.length())
        .filter(i -> text.charAt(i) != '\r' && text.charAt(i) != '\n')
        .forEach(i -> text.setCharAt(i, ' '));
    for (TokenizedStatement statement : spec.statements()) {
      String kept = longestParsablePrefix(spec, statement);
      text.replace(statement.start(), statement.start() + kept.length(), kept);
    }
    return text.toString();
  }

  /**
   * Returns the longest start of a statement that parses, dropping last lines that may begin the
   * next statement.
   */
  private static String longestParsablePrefix(SpecText spec, TokenizedStatement statement) {
    List<SpecToken> words = statement.words();
    return IntStream.iterate(words.size() - 1, last -> last >= 0, last -> last - 1)
        .filter(
            last ->
                last == words.size() - 1
                    || spec.line(words.get(last).end()) < spec.line(words.get(last + 1).offset()))
        .limit(LINES_TRIED)
        .mapToObj(last -> spec.text().substring(statement.start(), words.get(last).end()))
        .filter(
            text ->
                new Problems()
                    .attempt(() -> SpecParser.parse(new TextFile(spec.path(), text)))
                    .isPresent())
        .findFirst()
        .orElse("");
  }

  public Optional<SpecText> read(Path file) {
    Path path = file.toAbsolutePath().normalize();
    try {
      return Optional.of(
          new SpecText(
              path,
              unsaved.containsKey(path)
                  ? unsaved.get(path)
                  : Files.readString(path).replaceFirst("^\\uFEFF", "")));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns a spec and the files whose names it may use as they stand, which leaves out named
   * imports.
   */
  List<SpecText> withImports(SpecText spec) {
    return following(spec, statement -> statement.alias().isEmpty());
  }

  /** Returns a spec and all that it imports, at any depth. */
  List<SpecText> withNamedImports(SpecText spec) {
    return following(spec, statement -> true);
  }

  /** Returns the file that a spec knows by a name, as in import "x.assess" as y. */
  Optional<SpecText> importedAs(String alias, SpecText spec) {
    return withImports(spec).stream()
        .flatMap(
            file ->
                file.statements().stream()
                    .filter(
                        statement -> statement.alias().filter(name -> name.is(alias)).isPresent())
                    .flatMap(
                        statement ->
                            file.file(statement.words().get(1)).flatMap(this::read).stream()))
        .findFirst();
  }

  /**
   * Returns the file in which the name at a position is looked up: the spec itself, or the import
   * before its dot.
   */
  Optional<SpecText> scopeOf(SpecText spec, int position) {
    int first = position;
    while (spec.word(first - 1).is(".")) {
      first -= 2;
    }
    Optional<SpecText> scope = Optional.of(spec);
    for (int at = first; at < position; at += 2) {
      String alias = spec.word(at).text();
      scope = scope.flatMap(file -> importedAs(alias, file));
    }
    return scope;
  }

  private List<SpecText> following(SpecText spec, Predicate<TokenizedStatement> followed) {
    List<SpecText> specs = new ArrayList<>(List.of(spec));
    for (int i = 0; i < specs.size(); i++) {
      SpecText importer = specs.get(i);
      for (TokenizedStatement statement : importer.statements()) {
        if (statement.head().is("import")
            && statement.words().size() > 1
            && followed.test(statement)) {
          importer
              .file(statement.words().get(1))
              .filter(file -> specs.stream().noneMatch(known -> known.path().equals(file)))
              .flatMap(this::read)
              .ifPresent(specs::add);
        }
      }
    }
    return specs;
  }
}
