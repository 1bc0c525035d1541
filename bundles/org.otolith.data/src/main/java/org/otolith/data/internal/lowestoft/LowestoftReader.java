package org.otolith.data.internal.lowestoft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;

/** Reads a Lowestoft file of any kind. */
public final class LowestoftReader {
  /**
   * The contents of a Lowestoft file.
   *
   * @param table its values or, for an index, the list of its files
   * @param quantities for an index, the tables of its files by name; otherwise empty
   */
  public record Contents(Table table, Map<String, Table> quantities) {}

  private static final int HEADER_CHARACTERS = 100_000;

  private LowestoftReader() {}

  /**
   * Returns one of an index's tables in the usual unit of its kind, unless it has been given
   * another.
   */
  public static Table inUsualUnit(String name, Table table) {
    Unit usual =
        Arrays.stream(LowestoftQuantityCode.values())
            .filter(type -> type.word().equals(name))
            .findFirst()
            .map(LowestoftQuantityCode::usualUnit)
            .orElse(Unit.NONE);
    return table.map(
        column ->
            column.role() == Column.Role.VALUE && column.unit() == Unit.NONE
                ? column.in(usual)
                : column);
  }

  /** Returns whether the file begins as a Lowestoft file does. */
  public static boolean recognises(TextFile file) {
    String start = file.text().substring(0, Math.min(file.text().length(), HEADER_CHARACTERS));
    return LowestoftFileKind.of(LowestoftLine.of(new TextFile(file.path(), start))).isPresent();
  }

  /** Reads a file and those that it lists, or the files of fixed names in a folder. */
  public static Contents read(
      Path path, Place namedAt, InputFiles files, LowestoftOptions options, Problems problems) {
    if (Files.isDirectory(path)) {
      return problems.apart(
          fileProblems -> {
            LowestoftFileSet set = new LowestoftFileSet(path, files, options, fileProblems);
            set.addByFixedNames(path, namedAt);
            return set.contents(
                namedAt,
                path
                    + " is a folder without cn.dat, sw.dat or the other files that SAM reads; name"
                    + " an index or another file in it");
          });
    }
    TextFile file = files.readText(path, namedAt, InputSizeLimit.LOWESTOFT_BYTES);
    InputSizeLimit.LOWESTOFT_BYTES.require(file.text().length(), Place.startOf(path));
    file.noteEncoding(problems);
    List<LowestoftLine> lines = LowestoftLine.of(file);
    LowestoftFileKind kind =
        LowestoftFileKind.of(lines)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-file-kind",
                        lines.isEmpty() ? Place.startOf(file.path()) : lines.get(0).place(),
                        "this is not a Lowestoft file: after one line of title must come the sex"
                            + " and type codes and then the years (data), 100 plus the number of"
                            + " fleets (tuning), or the sex code and file names (index); correct"
                            + " the header, or read a table with csv(...)"));
    if (kind != LowestoftFileKind.INDEX && !options.files().isEmpty()) {
      throw new ProblemException(
          "conflicting-settings",
          options.files().get(0).namedAt(),
          "'files' is for an index or a folder, and this is a single file; remove it");
    }
    return problems.apart(
        fileProblems ->
            switch (kind) {
              case INDEX -> new LowestoftIndexFile(files, fileProblems).read(lines, options);
              case DATA ->
                  new Contents(
                      LowestoftDataFile.read(lines, options.missing(), fileProblems), Map.of());
              case TUNING ->
                  new Contents(
                      LowestoftTuningFile.read(lines, options.missing(), fileProblems), Map.of());
            });
  }
}
