package org.otolith.data.internal.lowestoft;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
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

  /** A file or folder to read, and where it is named. */
  public record Source(Path path, Place namedAt) {}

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

  /** Returns whether the file begins as a Lowestoft file or an InterCatch file does. */
  public static boolean recognises(TextFile file) {
    LowestoftFile start = LowestoftFile.of(headOf(file));
    return start.fromInterCatch() || start.kind().isPresent();
  }

  /** Returns whether the file begins as an InterCatch file does. */
  public static boolean isInterCatch(TextFile file) {
    return InterCatchFile.recognises(headOf(file));
  }

  private static TextFile headOf(TextFile file) {
    return new TextFile(
        file.path(), file.text().substring(0, Math.min(file.text().length(), HEADER_CHARACTERS)));
  }

  /** Reads a file and those that it lists, or the files of SAM or InterCatch in a folder. */
  public static Contents read(
      Path path, Place namedAt, InputFiles files, LowestoftOptions options, Problems problems) {
    return read(List.of(new Source(path, namedAt)), files, options, problems);
  }

  /**
   * Reads one source, or joins those of successive years. The files that the options name belong to
   * the first.
   */
  public static Contents read(
      List<Source> sources, InputFiles files, LowestoftOptions options, Problems problems) {
    Place namedAt = sources.get(0).namedAt();
    InputSizeLimit.LISTED_FILES.require(sources.size(), namedAt);
    return problems.apart(
        found -> {
          LowestoftUnits units = new LowestoftUnits(options.units(), found);
          List<Contents> read = new ArrayList<>();
          for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            LowestoftOptions applying =
                i == 0 ? options : new LowestoftOptions(options.missing(), List.of());
            found
                .attempt(
                    () ->
                        found.apart(ofSource -> readOne(source, files, applying, units, ofSource)))
                .ifPresent(read::add);
          }
          found.stopOnErrors();
          Contents contents =
              read.size() == 1
                  ? read.get(0)
                  : new SuccessiveYears(files, units, namedAt, found).join(read);
          units.refuseContradictions(
              contents.quantities().isEmpty()
                  ? Map.of(Column.VALUE, contents.table())
                  : contents.quantities());
          Map<String, Table> quantities = new LinkedHashMap<>(contents.quantities());
          quantities.replaceAll((name, table) -> LowestoftUnits.asShown(table));
          return new Contents(LowestoftUnits.asShown(contents.table()), quantities);
        });
  }

  private static Contents readOne(
      Source source,
      InputFiles files,
      LowestoftOptions options,
      LowestoftUnits units,
      Problems problems) {
    if (Files.isDirectory(source.path)) {
      return new LowestoftFolder(source.path, source.namedAt, files, problems).read(options, units);
    }
    TextFile text = files.readText(source.path, source.namedAt, InputSizeLimit.LOWESTOFT_BYTES);
    InputSizeLimit.LOWESTOFT_BYTES.require(text.text().length(), Place.startOf(source.path));
    text.noteEncoding(problems);
    LowestoftFile file = LowestoftFile.of(text);
    if (file.fromInterCatch() && file.kind().isEmpty()) {
      throw new ProblemException(
          "bad-header",
          file.headerPlace(),
          "in an InterCatch file the catch category and the title are followed by the sex and type"
              + " codes, and then the years; correct the header");
    }
    LowestoftFileKind kind =
        file.kind()
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-file-kind",
                        file.headerPlace(),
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
    if (kind == LowestoftFileKind.INDEX) {
      return new LowestoftIndexFile(files, problems).read(file.lines(), options, units);
    }
    Table table = file.table(options.missing(), problems);
    if (file.fromInterCatch()) {
      problems.note(
          "file-unit",
          Place.startOf(text.path()),
          "this InterCatch file of the category %s states its values in %s, and they are given in"
              + " %s",
          InterCatchFile.category(text),
          LowestoftUnits.of(table).symbol(),
          LowestoftUnits.of(LowestoftUnits.asShown(table)).symbol());
    }
    return new Contents(table, Map.of());
  }
}
