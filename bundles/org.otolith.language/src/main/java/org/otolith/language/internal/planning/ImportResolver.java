package org.otolith.language.internal.planning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.language.internal.assess.Import;
import org.otolith.language.internal.assess.Spec;
import org.otolith.language.internal.assess.Statement;
import org.otolith.language.internal.syntax.SpecParser;

/**
 * Reads a spec and what it imports. A file that is reached twice under the same name counts once.
 */
final class ImportResolver {
  private final InputFiles files;
  private final Problems problems;
  private final Map<ParsedSpecFile.Key, ParsedSpecFile> read = new LinkedHashMap<>();
  private final Map<Path, Spec> parsed = new HashMap<>();
  private final Set<Path> open = new LinkedHashSet<>();

  private ImportResolver(InputFiles files, Problems problems) {
    this.files = files;
    this.problems = problems;
  }

  /** Returns the parsed files, each after those that it imports, so the spec itself comes last. */
  static List<ParsedSpecFile> read(Path spec, InputFiles files, Problems problems) {
    ImportResolver imports = new ImportResolver(files, problems);
    problems.attempt(() -> imports.load(spec, "", Place.startOf(spec)));
    return List.copyOf(imports.read.values());
  }

  private ParsedSpecFile load(Path path, String prefix, Place namedAt) {
    // Named imports of named imports multiply, so their number is limited as well as their depth.
    InputSizeLimit.DEFINITIONS.require(prefix.isEmpty() ? 0 : read.size(), namedAt);
    InputSizeLimit.CHAIN.require(open.size(), namedAt);
    TextFile file = files.readText(path, namedAt, InputSizeLimit.SPEC_BYTES);
    Path identity = identity(path);
    ParsedSpecFile.Key key = new ParsedSpecFile.Key(prefix, identity);
    ParsedSpecFile known = read.get(key);
    if (known != null) {
      return known;
    }
    if (open.contains(identity)) {
      String ring =
          Stream.concat(
                  open.stream().dropWhile(importer -> !importer.equals(identity)),
                  Stream.of(identity))
              .map(importer -> String.valueOf(importer.getFileName()))
              .collect(Collectors.joining(" -> "));
      throw new ProblemException(
          "circular-definition",
          namedAt,
          "these files import each other: %s; remove one import",
          ring);
    }
    Spec spec = parsed.computeIfAbsent(file.path(), unused -> SpecParser.parse(file));
    open.add(identity);
    Set<ParsedSpecFile.Key> visible =
        new HashSet<>(Set.of(new ParsedSpecFile.Key(prefix, file.path())));
    for (Statement statement : spec.getStatements()) {
      if (statement instanceof Import imported) {
        Place place = ParsedSpecFile.place(file, NodeModelUtils.getNode(imported));
        String inner = imported.getAlias() == null ? prefix : prefix + imported.getAlias() + ".";
        problems
            .attempt(
                () ->
                    load(
                        InputFiles.resolve(ParsedSpecFile.unquote(imported.getPath()), place),
                        inner,
                        place))
            .ifPresent(source -> visible.addAll(source.visible()));
      }
    }
    open.remove(identity);
    ParsedSpecFile source = new ParsedSpecFile(file, spec, prefix, visible);
    read.put(key, source);
    return source;
  }

  /** Returns a file's real path, since links and letter case can give one file several paths. */
  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path;
    }
  }
}
