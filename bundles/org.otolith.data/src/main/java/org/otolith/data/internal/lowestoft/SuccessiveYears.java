package org.otolith.data.internal.lowestoft;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.text.InputFiles;

/** Joins the files, or the sets of files, of successive years into one series. */
record SuccessiveYears(InputFiles files, LowestoftUnits units, Place namedAt, Problems problems) {
  /** The values of one file by year, with the header that they came from. */
  private record Piece(LowestoftFile file, Table table) {
    Span years() {
      return file.lines().get(1).span(Column.YEAR);
    }

    Optional<Span> ages() {
      return table.key(Column.AGE).map(key -> file.lines().get(2).span(Column.AGE));
    }
  }

  LowestoftReader.Contents join(List<LowestoftReader.Contents> sources) {
    long sets = sources.stream().filter(source -> !source.quantities().isEmpty()).count();
    if (sets == 0) {
      return new LowestoftReader.Contents(
          ofFiles(sources.stream().map(LowestoftReader.Contents::table).toList()), Map.of());
    }
    if (sets < sources.size()) {
      throw new ProblemException(
          "wrong-file-kind",
          namedAt,
          "this list mixes single files with indexes or folders; name the files of one quantity, or"
              + " one index or folder for each period");
    }
    warnOfLackingDiscards(sources);
    Map<String, Table> joined = new LinkedHashMap<>();
    for (LowestoftQuantityCode type : LowestoftQuantityCode.values()) {
      List<Table> tables =
          sources.stream()
              .flatMap(source -> Stream.ofNullable(source.quantities().get(type.word())))
              .toList();
      if (tables.size() == 1) {
        joined.put(type.word(), tables.get(0));
      } else if (!tables.isEmpty()) {
        problems
            .attempt(() -> joined(pieces(tables), type.word(), type.usualUnit()))
            .ifPresent(table -> joined.put(type.word(), table));
      }
    }
    problems.stopOnErrors();
    return new LowestoftReader.Contents(
        stacked(sources.stream().map(LowestoftReader.Contents::table).toList()), joined);
  }

  private void warnOfLackingDiscards(List<LowestoftReader.Contents> sources) {
    if (sources.stream()
        .noneMatch(
            source ->
                source.quantities().containsKey(LowestoftQuantityCode.DISCARDS_NUMBERS.word()))) {
      return;
    }
    for (LowestoftReader.Contents source : sources) {
      Table landed = source.quantities().get(LowestoftQuantityCode.LANDINGS_NUMBERS.word());
      if (landed != null
          && !source.quantities().containsKey(LowestoftQuantityCode.DISCARDS_NUMBERS.word())
          && landed.equals(source.quantities().get(LowestoftQuantityCode.CATCH_NUMBERS.word()))) {
        Piece piece = piece(landed);
        problems.warn(
            "missing-discards",
            piece.file.headerPlace(),
            "the catch of %s is these landings alone, while other files of the series give"
                + " discards; put the discards of those years beside this file",
            Wording.runs(Column.YEAR, piece.years().stream().boxed().toList()));
      }
    }
  }

  private Table ofFiles(List<Table> tables) {
    List<Piece> pieces = pieces(tables);
    for (int later = 1; later < pieces.size(); later++) {
      for (Piece earlier : pieces.subList(0, later)) {
        requireSameQuantity(earlier.file, pieces.get(later).file);
      }
    }
    Unit usual =
        pieces.stream()
            .filter(piece -> piece.file.fromInterCatch())
            .findFirst()
            .map(
                piece ->
                    piece
                        .file
                        .type()
                        .map(LowestoftQuantityCode::usualUnit)
                        .orElse(LowestoftUnits.of(piece.table)))
            .orElse(Unit.NONE);
    return joined(pieces, Column.VALUE, usual);
  }

  private void requireSameQuantity(LowestoftFile earlier, LowestoftFile later) {
    boolean agree =
        holds(earlier).equals(holds(later))
            || isWholeCatchOf(earlier, later)
            || isWholeCatchOf(later, earlier);
    if (!agree) {
      throw new ProblemException(
          "wrong-file-kind",
          later.headerPlace(),
          "%s holds %s, but %s holds %s; join files of one quantity and catch category, or correct"
              + " a wrong type code",
          name(later),
          holds(later),
          name(earlier),
          holds(earlier));
    }
  }

  /** Older series keep the whole catch under the type codes of the landings. */
  private static boolean isWholeCatchOf(LowestoftFile older, LowestoftFile whole) {
    return !older.fromInterCatch()
        && older
            .type()
            .filter(type -> type == type.forPart("landings"))
            .map(type -> type.forPart("catch").word())
            .equals(Optional.of(holds(whole)));
  }

  private static String holds(LowestoftFile file) {
    String category = file.fromInterCatch() ? " of " + InterCatchFile.category(file.text()) : "";
    return file.type()
        .map(LowestoftQuantityCode::word)
        .orElseGet(() -> "type " + LowestoftDataFile.typeCode(file.lines()) + category);
  }

  private List<Piece> pieces(List<Table> tables) {
    return tables.stream()
        .map(this::piece)
        .sorted(Comparator.comparingInt(piece -> piece.years().first()))
        .toList();
  }

  private Piece piece(Table table) {
    LowestoftFile file = LowestoftFile.open(table.placeOfRow(0, namedAt).file(), namedAt, files);
    if (table.key(Column.FLEET).isPresent()) {
      throw new ProblemException(
          "wrong-file-kind",
          namedAt,
          "%s is a tuning file, and tuning files are not joined; keep all years of each fleet in"
              + " one file",
          name(file));
    }
    return new Piece(file, LowestoftDataFile.byYear(table, file.lines()));
  }

  private Table joined(List<Piece> pieces, String quantity, Unit usual) {
    // A total in format 1 has one nominal age, and a total in format 5 has none.
    boolean totals =
        pieces.stream().allMatch(piece -> piece.ages().map(Span::size).orElse(1) == 1)
            && (usual == Unit.T || pieces.stream().anyMatch(piece -> piece.ages().isEmpty()));
    Problems faults = new Problems();
    for (int i = 1; i < pieces.size(); i++) {
      checkYears(pieces.get(i - 1), pieces.get(i), faults);
      if (!totals) {
        checkAges(pieces.get(i - 1), pieces.get(i), faults);
      }
    }
    faults.stopOnErrors();
    List<Table> tables =
        pieces.stream().map(piece -> totals ? withoutAges(piece.table) : piece.table).toList();
    return stacked(
        tables.stream()
            .map(table -> units.matching(table, tables, quantity, usual, namedAt))
            .toList());
  }

  private void checkYears(Piece earlier, Piece later, Problems faults) {
    Place place = later.file.lines().get(1).place();
    int first = later.years().first();
    int last = earlier.years().last();
    if (first <= last) {
      faults.error(
          "given-twice",
          place,
          "both %s and %s give %s; keep each year in one file",
          name(earlier.file),
          name(later.file),
          Wording.runs(Column.YEAR, later.years().where(year -> year <= last)));
    } else if (first > last + 1) {
      faults.error(
          "not-aligned",
          place,
          "%s ends in %s and %s starts in %s, which leaves a gap; add the file for %s",
          name(earlier.file),
          last,
          name(later.file),
          first,
          Wording.runs(Column.YEAR, IntStream.range(last + 1, first).boxed().toList()));
    }
  }

  private void checkAges(Piece earlier, Piece later, Problems faults) {
    if (!earlier.ages().equals(later.ages())) {
      faults.error(
          "not-aligned",
          later.file.lines().get(2).place(),
          "%s has %s, but %s has %s; give both the same ages, with the same plus group",
          name(later.file),
          ages(later),
          name(earlier.file),
          ages(earlier));
    }
  }

  private static String ages(Piece piece) {
    return piece.ages().map(ages -> "ages " + ages).orElse("no ages");
  }

  /** Names a file by its path from the spec, since the files of all years have the same name. */
  private String name(LowestoftFile file) {
    Path folder = InputFiles.folderOf(namedAt.file().toAbsolutePath());
    Path path = file.text().path();
    return (Objects.equals(folder.getRoot(), path.getRoot()) ? folder.relativize(path) : path)
        .toString()
        .replace('\\', '/');
  }

  private static Table withoutAges(Table table) {
    return Table.of(
        table.columns().stream().filter(column -> !column.name().equals(Column.AGE)).toList());
  }

  private Table stacked(List<Table> tables) {
    return tables
        .get(0)
        .map(
            column ->
                column.holding(
                    tables.stream()
                        .flatMap(table -> table.column(column.name(), namedAt).cells().stream())
                        .toList()));
  }
}
