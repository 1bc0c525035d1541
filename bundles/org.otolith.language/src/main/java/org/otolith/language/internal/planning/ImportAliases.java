package org.otolith.language.internal.planning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Import;

/** The names that files are imported under, as in {@code import "x.assess" as y}. */
final class ImportAliases {
  private record Alias(ParsedSpecFile importer, Path file, Place place) {}

  private final Map<String, List<Alias>> byFullName = new HashMap<>();

  /**
   * Collects the aliases, and reports those that clash.
   *
   * @param definitions finds where data or a step of some full name is defined
   */
  ImportAliases(
      List<ParsedSpecFile> sources,
      Function<String, Optional<Place>> definitions,
      Problems problems) {

    for (ParsedSpecFile source : sources) {
      for (Import statement : source.statements(Import.class)) {
        String name = statement.getAlias();
        if (name == null) {
          continue;
        }
        Place place = source.place(statement, AssessPackage.Literals.IMPORT__ALIAS);
        Alias alias =
            new Alias(
                source,
                InputFiles.resolve(ParsedSpecFile.unquote(statement.getPath()), place),
                place);
        String fullName = source.prefix() + name;
        List<Alias> namesakes = byFullName.computeIfAbsent(fullName, unused -> new ArrayList<>());
        namesakes.stream()
            .filter(twin -> !twin.file.equals(alias.file))
            .map(Alias::place)
            .findFirst()
            .or(() -> definitions.apply(fullName))
            .ifPresent(
                twin ->
                    problems.error(
                        "given-twice",
                        place,
                        "'%s' is defined twice, here and at %s; rename one",
                        name,
                        twin.seenFrom(place)));
        namesakes.add(alias);
        if (!DefinedNames.suitsAStep(name)) {
          problems.error(
              "invalid-name",
              place,
              "'%s' is a value or a reserved file name, and cannot name an import; choose another",
              name);
        }
      }
    }
  }

  /** Returns whether a name, as a file writes it, is that of an import. */
  boolean contains(String name, ParsedSpecFile from) {
    return byFullName.getOrDefault(from.prefix() + name, List.of()).stream()
        .anyMatch(alias -> from.sees(alias.importer));
  }
}
