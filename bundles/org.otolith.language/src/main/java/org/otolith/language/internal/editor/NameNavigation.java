package org.otolith.language.internal.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.language.internal.syntax.SpecToken;

/** Finds where a name is defined and used, across imports. */
public record NameNavigation(EditorWorkspace workspace) {
  /** A token that refers to something, and the place that it refers to. */
  public record Link(SpecToken from, Place to) {}

  /** Returns the definition of a name, or the file that a path names. */
  public Optional<Link> definition(SpecText spec, int offset) {
    int position = spec.wordAt(offset);
    SpecToken word = spec.word(position);
    if (word.kind() == SpecToken.Kind.TEXT) {
      return spec.file(word)
          .filter(Files::isRegularFile)
          .map(file -> new Link(word, Place.startOf(file)));
    }
    return target(spec, position).map(place -> new Link(word, place));
  }

  /**
   * Returns where the name at a position is defined, also if it follows the name of an import and a
   * dot.
   */
  private Optional<Place> target(SpecText spec, int position) {
    SpecToken word = spec.word(position);
    boolean qualified =
        word.isName()
            && spec.word(position - 1).is(".")
            && !isParameter(spec, spec.chainStart(position));
    return qualified || isUse(spec, position)
        ? workspace.scopeOf(spec, position).flatMap(scope -> definitionOf(word.text(), scope))
        : Optional.empty();
  }

  private List<SpecToken> usesOf(Place defined, String name, SpecText spec) {
    return IntStream.range(0, spec.words().size())
        .filter(i -> spec.word(i).is(name) && target(spec, i).equals(Optional.of(defined)))
        .mapToObj(spec::word)
        .toList();
  }

  private Optional<Place> definitionOf(String name, SpecText from) {
    return workspace.withImports(from).stream()
        .flatMap(
            file ->
                file.statements().stream()
                    .flatMap(statement -> statement.name().or(statement::alias).stream())
                    .filter(defined -> defined.is(name))
                    .map(file::place))
        .findFirst();
  }

  /**
   * Returns the places that use the name at an offset.
   *
   * @param otherSpecs the specs that might import its file
   */
  public List<Place> references(
      SpecText spec, int offset, Collection<Path> otherSpecs, boolean withDefinition) {
    SpecToken word = spec.word(spec.wordAt(offset));
    Optional<Place> defined = definition(spec, offset).filter(link -> word.isName()).map(Link::to);
    return defined.stream()
        .flatMap(
            target ->
                searched(spec, otherSpecs).stream()
                    .flatMap(file -> usesOf(target, word.text(), file).stream().map(file::place))
                    .filter(place -> withDefinition || !place.equals(target)))
        .toList();
  }

  private Collection<SpecText> searched(SpecText spec, Collection<Path> otherSpecs) {
    Map<Path, SpecText> files = new TreeMap<>();
    otherSpecs.forEach(
        path -> workspace.read(path).ifPresent(file -> files.put(file.path(), file)));
    workspace.withNamedImports(spec).forEach(file -> files.put(file.path(), file));
    return files.values();
  }

  /**
   * Returns the edits that rename the name at an offset.
   *
   * @param otherSpecs the specs that might import its file
   * @throws ProblemException if the new name would change what a spec means
   */
  public Map<Path, List<TextReplacement>> rename(
      SpecText spec, int offset, String newName, Collection<Path> otherSpecs) {
    SpecToken word = spec.word(spec.wordAt(offset));
    Place here = spec.place(word);
    Place defined =
        definition(spec, offset)
            .filter(link -> word.isName())
            .map(Link::to)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "invalid-name",
                        here,
                        "only the name of data or a step can be renamed; put the cursor on one"));
    List<SpecToken> typed = SpecToken.of(newName);
    if (typed.size() != 1
        || !typed.get(0).isName()
        || !typed.get(0).is(newName)
        || typed.get(0).kind() == SpecToken.Kind.NUMBER) {
      throw new ProblemException(
          "invalid-name", here, "'%s' cannot be a name; use letters, digits and _", newName);
    }
    Map<Path, List<TextReplacement>> edits = new TreeMap<>();
    for (SpecText file : searched(spec, otherSpecs)) {
      List<TextReplacement> fileEdits =
          usesOf(defined, word.text(), file).stream()
              .map(use -> new TextReplacement(use.offset(), use.end(), newName))
              .toList();
      edits.put(file.path(), fileEdits);
      // A name after the dot of an import can clash only in the imported file.
      if (definitionOf(word.text(), file).equals(Optional.of(defined))) {
        boolean captured =
            uses(new SpecText(file.path(), TextReplacement.apply(file.text(), fileEdits)), newName)
                    .size()
                != uses(file, word.text()).size();
        if (!word.is(newName) && (captured || definitionOf(newName, file).isPresent())) {
          throw new ProblemException(
              "invalid-name",
              here,
              "'%s' already means something in %s; choose another name",
              newName,
              file.path().getFileName());
        }
      }
    }
    edits.values().removeIf(List::isEmpty);
    return edits;
  }

  private List<SpecToken> uses(SpecText spec, String name) {
    return IntStream.range(0, spec.words().size())
        .filter(i -> spec.word(i).is(name) && isUse(spec, i))
        .mapToObj(spec::word)
        .toList();
  }

  /**
   * Returns whether a token defines or refers to a name, and is no column, call, word or parameter.
   */
  private boolean isUse(SpecText spec, int position) {
    SpecToken word = spec.word(position);
    return word.kind() == SpecToken.Kind.DEFINITION
        || (word.isName()
            && word.kind() == SpecToken.Kind.OTHER
            && !spec.word(position - 1).is(".")
            && !spec.word(position + 1).is("(")
            && !CursorContext.before(spec, position, workspace.catalogue())
                .words()
                .contains(word.text())
            && !isParameter(spec, position));
  }

  private static boolean isParameter(SpecText spec, int position) {
    for (int arrow = 0; arrow < spec.words().size(); arrow++) {
      if (spec.word(arrow).is("->")) {
        int first = spec.chainStart(arrow - 1);
        boolean declares =
            IntStream.range(first, arrow)
                .anyMatch(i -> spec.word(i).is(spec.word(position).text()));
        if (declares && first <= position && position < endOfFormula(spec, arrow)) {
          return true;
        }
      }
    }
    return false;
  }

  private static int endOfFormula(SpecText spec, int arrow) {
    int depth = 0;
    int at = arrow + 1;
    while (at < spec.words().size()) {
      SpecToken word = spec.word(at);
      depth += word.is("(", "[") ? 1 : word.is(")", "]", "}") ? -1 : 0;
      if (depth < 0
          || word.kind() == SpecToken.Kind.KEYWORD
          || (depth == 0 && (word.is(",") || word.kind() == SpecToken.Kind.SETTING))) {
        break;
      }
      at++;
    }
    return at;
  }
}
