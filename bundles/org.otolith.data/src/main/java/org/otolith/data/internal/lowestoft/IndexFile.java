package org.otolith.data.internal.lowestoft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.data.internal.text.InputFiles;

/** A list of files, each of which is known by its own second line and not by its position. */
final class IndexFile {
  private record Listed(Line line, FileType type, Table table) {}

  private final InputFiles files;
  private final Set<Double> missing;
  private final Problems problems;

  IndexFile(InputFiles files, Set<Double> missing, Problems problems) {
    this.files = files;
    this.missing = missing;
    this.problems = problems;
  }

  Lowestoft.Contents read(List<Line> lines) {
    List<Listed> listed = new ArrayList<>();
    for (Line line : lines.subList(1, lines.size())) {
      if (!line.tokens().get(0).text().matches("\\*+")) {
        problems.attempt(() -> entry(line)).flatMap(entry -> entry).ifPresent(listed::add);
      }
    }
    problems.stopOnErrors();
    if (listed.isEmpty()) {
      throw new ProblemException(
          lines.get(1).place(),
          "this index leads to no Lowestoft data file; list the files one to a line, relative to"
              + " the index");
    }
    Map<FileType, Table> tables = new EnumMap<>(FileType.class);
    Set<FileType> doubled = EnumSet.noneOf(FileType.class);
    for (Listed entry : listed) {
      Listed first =
          listed.stream().filter(other -> other.type == entry.type).findFirst().orElseThrow();
      if (!first.table.equals(entry.table)) {
        doubled.add(entry.type);
        problems.warn(
            entry.line.place(),
            "this file and "
                + first.line.name()
                + " on line "
                + first.line.number()
                + " are both marked as "
                + entry.type.word()
                + ", so neither is used; correct the type code on line 2 of one, or name the right"
                + " file in the stock");
      }
      tables.put(entry.type, entry.table);
    }
    return new Lowestoft.Contents(
        listing(listed),
        new StockFiles(tables, doubled, lines.get(0).place(), problems).quantities());
  }

  private Optional<Listed> entry(Line line) {
    Optional<Path> path = locate(line);
    if (path.isEmpty()) {
      problems.warn(
          line.place(),
          "there is no file "
              + line.name()
              + ", so the stock lacks what it holds; correct the name, or replace it with ****");
      return Optional.empty();
    }
    List<Line> lines = Line.of(files.read(path.get(), line.place()));
    FileKind kind = FileKind.of(lines).orElse(FileKind.INDEX);
    if (kind == FileKind.TUNING) {
      return Optional.of(
          new Listed(
              line, FileType.TUNING, problems.apart(own -> TuningFile.read(lines, missing, own))));
    }
    Optional<FileType> type =
        kind == FileKind.DATA ? FileType.of(DataFile.typeCode(lines)) : Optional.empty();
    if (type.isEmpty()) {
      problems.warn(
          line.place(),
          line.name()
              + " is left out, because its line 2 gives no type code that an assessment uses (1 to"
              + " 8, or 21 to 26); correct that, or replace the name with ****");
    }
    return type.map(
        known ->
            new Listed(line, known, problems.apart(own -> DataFile.read(lines, missing, own))));
  }

  /** Lists outlive the computer they were written on, with its folders and its letter case. */
  private Optional<Path> locate(Line line) {
    for (String name :
        List.of(
            line.name(), line.name().replaceFirst("\\h*#.*", ""), line.tokens().get(0).text())) {
      Path named = files.expect(InputFiles.resolve(name, line.place()));
      if (Files.isRegularFile(named)) {
        return Optional.of(named);
      }
      Path beside =
          files.expect(line.place().file().resolveSibling(String.valueOf(named.getFileName())));
      Optional<Path> found = Stream.of(named, beside).flatMap(IndexFile::inAnyCase).findFirst();
      if (found.isPresent()) {
        problems.note(
            line.place(),
            "read as "
                + files.expect(line.place().file().resolveSibling(".")).relativize(found.get()));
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

  private static Table listing(List<Listed> listed) {
    return Table.of(
        List.of(
            column("file", listed, entry -> entry.line.name()),
            column("holds", listed, entry -> entry.type.word()),
            column("years", listed, entry -> extent(entry.table, Column.YEAR)),
            column("ages", listed, entry -> extent(entry.table, Column.AGE))));
  }

  private static Column column(String name, List<Listed> listed, Function<Listed, String> text) {
    return new Column(
        name, Column.Role.VALUE, Unit.NONE, listed.stream().map(text).map(Cell::of).toList());
  }

  private static String extent(Table table, String key) {
    DoubleSummaryStatistics range =
        table.find(key).stream()
            .flatMap(column -> column.cells().stream())
            .filter(Cell::isNumber)
            .mapToDouble(Cell::number)
            .summaryStatistics();
    return range.getCount() == 0
        ? "all"
        : Numbers.exact(range.getMin()) + ".." + Numbers.exact(range.getMax());
  }
}
