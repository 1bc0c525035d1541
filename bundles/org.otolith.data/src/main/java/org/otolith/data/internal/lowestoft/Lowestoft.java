package org.otolith.data.internal.lowestoft;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;

/** Reads a Lowestoft file of any kind. */
public final class Lowestoft {
  /**
   * What a file holds.
   *
   * @param table its values or, for an index, the list of its files
   * @param quantities for an index, the tables of its files by name; otherwise empty
   */
  public record Contents(Table table, Map<String, Table> quantities) {}

  private Lowestoft() {}

  /** One of an index's tables, in the usual unit of its kind unless it has been given another. */
  public static Table inUsualUnit(String name, Table table) {
    Unit usual =
        Arrays.stream(FileType.values())
            .filter(type -> type.word().equals(name))
            .findFirst()
            .map(FileType::usualUnit)
            .orElse(Unit.NONE);
    return table.map(
        column ->
            column.role() == Column.Role.VALUE && column.unit() == Unit.NONE
                ? column.in(usual)
                : column);
  }

  /** Whether the file begins as a Lowestoft file does. */
  public static boolean recognises(TextFile file) {
    return FileKind.of(Line.of(file)).isPresent();
  }

  /**
   * Reads a file, and those that it lists.
   *
   * @param missing numbers besides -1 that stand for a missing value
   */
  public static Contents read(
      TextFile file, InputFiles files, Set<Double> missing, Problems problems) {
    file.noteEncoding(problems);
    List<Line> lines = Line.of(file);
    FileKind kind =
        FileKind.of(lines)
            .orElseThrow(
                () ->
                    new ProblemException(
                        lines.isEmpty() ? Place.startOf(file.path()) : lines.get(0).place(),
                        "this is not a Lowestoft file: after one line of title must come the sex"
                            + " and type codes and then the years (data), 100 plus the number of"
                            + " fleets (tuning), or the sex code and file names (index); correct"
                            + " the header, or read a table with csv(...)"));
    return problems.apart(
        own ->
            switch (kind) {
              case INDEX -> new IndexFile(files, missing, own).read(lines);
              case DATA -> new Contents(DataFile.read(lines, missing, own), Map.of());
              case TUNING -> new Contents(TuningFile.read(lines, missing, own), Map.of());
            });
  }
}
