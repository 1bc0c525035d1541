package org.otolith.data.internal.lowestoft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;

/**
 * Reads an index: a list of files, each of which is known by its own second line and not by its
 * position.
 */
record LowestoftIndexFile(InputFiles files, Problems problems) {
  LowestoftReader.Contents read(
      List<LowestoftLine> lines, LowestoftOptions options, LowestoftUnits units) {
    Place start = lines.get(0).place();
    InputSizeLimit.LISTED_FILES.require(lines.size() - 1L, start);
    LowestoftFileSet set =
        new LowestoftFileSet(InputFiles.folderOf(start.file()), files, options, problems);
    RepeatedProblems absent = new RepeatedProblems();
    for (LowestoftLine line : lines.subList(1, lines.size())) {
      if (!line.tokens().get(0).text().matches("\\*++")) {
        problems.attempt(
            () -> {
              Optional<Path> path = locate(line);
              path.ifPresentOrElse(
                  found -> set.addByCode(found, line.name(), line.place()),
                  () ->
                      absent.add(
                          () ->
                              Problem.warning(
                                  "file-left-out",
                                  line.place(),
                                  "there is no file %s, so the stock lacks what it holds; correct"
                                      + " the name, or replace it with ****",
                                  line.name())));
              return path;
            });
      }
    }
    absent.report(problems);
    noteUnlisted(start, set);
    return set.contents(
        start,
        "this index leads to no Lowestoft data file; list the files one to a line, relative to the"
            + " index",
        units);
  }

  /**
   * Notes each data file beside the index that holds a quantity which the index lacks. A tuning
   * file gets no note, since it is usually read by a call of its own.
   */
  private void noteUnlisted(Place index, LowestoftFileSet set) {
    RepeatedProblems unlisted = new RepeatedProblems();
    for (String name : InputFiles.siblings(index.file())) {
      Path path = index.file().resolveSibling(name);
      if (!problems.hasErrors() && !set.hasRead(path) && name.matches("(?i)[^.].*\\.(txt|dat)")) {
        LowestoftFile.glance(path)
            .flatMap(LowestoftFile::type)
            .filter(type -> type != LowestoftQuantityCode.TUNING && !set.holds(type))
            .ifPresent(
                type ->
                    unlisted.add(
                        () ->
                            Problem.note(
                                "file-left-out",
                                index,
                                "%s lies beside this index and holds %s, but is not listed; list it"
                                    + " if it belongs to the stock",
                                name,
                                type.word())));
      }
    }
    unlisted.report(problems);
  }

  /**
   * Finds a listed file. An index often comes from another computer, so the file is also sought
   * beside the index and in any letter case.
   */
  private Optional<Path> locate(LowestoftLine line) {
    for (String name :
        List.of(
            line.name(),
            line.name().replaceFirst("(?<!\\h)\\h*+#.*", ""),
            line.tokens().get(0).text())) {
      Path named = files.expect(InputFiles.resolve(name, line.place()));
      if (Files.isRegularFile(named)) {
        return Optional.of(named);
      }
      Path beside =
          files.expect(line.place().file().resolveSibling(String.valueOf(named.getFileName())));
      Optional<Path> found =
          Stream.of(named, beside).flatMap(LowestoftIndexFile::inAnyCase).findFirst();
      if (found.isPresent()) {
        problems.note(
            "file-replaced",
            line.place(),
            "read as %s",
            InputFiles.folderOf(line.place().file()).relativize(found.get()));
        return found;
      }
    }
    return Optional.empty();
  }

  private static Stream<Path> inAnyCase(Path file) {
    List<Path> matches =
        InputFiles.siblings(file).stream()
            .filter(name -> name.equalsIgnoreCase(String.valueOf(file.getFileName())))
            .map(file::resolveSibling)
            .filter(Files::isRegularFile)
            .toList();
    return matches.contains(file)
        ? Stream.of(file)
        : matches.size() == 1 ? matches.stream() : Stream.empty();
  }
}
