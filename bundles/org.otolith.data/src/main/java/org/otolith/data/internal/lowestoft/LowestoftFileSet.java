package org.otolith.data.internal.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.InputFiles;

/** The files of one stock, gathered from an index, from a folder of fixed names, or from a spec. */
final class LowestoftFileSet {

  private record Member(String name, Place namedAt, LowestoftQuantityCode type, Table table) {}

  private final InputFiles files;
  private final LowestoftOptions options;
  private final Problems problems;
  private final Set<Path> settled = new HashSet<>();
  private final Set<Path> listed = new HashSet<>();
  private final List<Member> members = new ArrayList<>();

  /** Starts the set with the files that the spec names, relative to this folder. */
  LowestoftFileSet(Path folder, InputFiles files, LowestoftOptions options, Problems problems) {
    this.files = files;
    this.options = options;
    this.problems = problems;
    for (LowestoftOptions.Holder holder : options.files()) {
      problems.attempt(
          () -> {
            Path path = InputFiles.resolve(holder.name(), holder.namedAt(), folder);
            settled.add(path);
            return members.add(
                read(path, holder.name(), holder.namedAt(), holder.type(), problems));
          });
    }
  }

  /**
   * Adds a file under the type that its header gives, unless the spec has already said what it
   * holds, and returns whether it did.
   */
  boolean addByCode(Path path, String name, Place namedAt) {
    listed.add(path);
    if (settled.contains(path)) {
      return false;
    }
    LowestoftFile file = LowestoftFile.open(path, namedAt, files);
    Optional<LowestoftQuantityCode> type = file.type();
    if (type.isEmpty() && file.fromInterCatch()) {
      problems.warn(
          "file-left-out",
          namedAt,
          "%s is left out, because an assessment uses only the categories All, Landings and"
              + " Discards, with the type codes 1 to 3; say what it holds, as in files ="
              + " [discards_numbers = \"%s\"]",
          name,
          name);
    } else if (type.isEmpty()) {
      problems.warn(
          "file-left-out",
          namedAt,
          "%s is left out, because its line 2 gives no type code that an assessment uses (1 to 8,"
              + " or 21 to 26); say what it holds, as in files = [maturity = \"%s\"], or replace"
              + " the name with ****",
          name,
          name);
    }
    return type.isPresent() && add(path, name, namedAt, type.get());
  }

  /**
   * Adds a file under a type, unless the spec has settled the file or the type, and returns whether
   * it did.
   */
  boolean add(Path path, String name, Place namedAt, LowestoftQuantityCode type) {
    if (settled.contains(path)) {
      return false;
    }
    if (isSettled(type)) {
      problems.note(
          "file-replaced",
          namedAt,
          "%s is left out, because the spec names another file for %s",
          name,
          type.word());
      return false;
    }
    return type == LowestoftQuantityCode.LANDED_FRACTION
        ? addIfSound(path, name, namedAt, type)
        : members.add(read(path, name, namedAt, type, problems));
  }

  /** Adds a file that no fit needs, so that a fault in it is only a warning. */
  private boolean addIfSound(Path path, String name, Place namedAt, LowestoftQuantityCode type) {
    Problems found = new Problems();
    Optional<Member> member = found.attempt(() -> read(path, name, namedAt, type, found));
    Optional<Problem> fault = found.all().stream().filter(Problem::isError).findFirst();
    fault.ifPresentOrElse(
        error ->
            problems.warn(
                "file-left-out",
                error.place(),
                "%s is left out, so the catch is not split into landings and discards: %s",
                name,
                error.content()),
        () -> problems.addAll(found.all()));
    return member.map(members::add).orElse(false);
  }

  /** Returns whether the spec or an index has named a file. */
  boolean hasRead(Path path) {
    return settled.contains(path) || listed.contains(path);
  }

  boolean holds(LowestoftQuantityCode type) {
    return members.stream().anyMatch(member -> member.type == type);
  }

  boolean isSettled(LowestoftQuantityCode type) {
    return options.files().stream().anyMatch(holder -> holder.type() == type);
  }

  private Member read(
      Path path, String name, Place namedAt, LowestoftQuantityCode type, Problems found) {
    LowestoftFile file = LowestoftFile.open(path, namedAt, files);
    boolean tuning = type == LowestoftQuantityCode.TUNING;
    if (!file.kind()
        .equals(Optional.of(tuning ? LowestoftFileKind.TUNING : LowestoftFileKind.DATA))) {
      throw new ProblemException(
          "bad-header",
          file.headerPlace(),
          "this file is to hold %s, so its line 2 must give %s; correct its header, or name another"
              + " file",
          type.word(),
          tuning
              ? "100 plus the number of fleets"
              : "the sex and type codes, and line 3 the years");
    }
    Table table = found.apart(fileProblems -> file.table(options.missing(), fileProblems));
    LowestoftUnits.of(table).require(type.usualUnit(), file.headerPlace(), type.word());
    if (type == LowestoftQuantityCode.LANDED_FRACTION) {
      requireFractions(table, namedAt);
    }
    return new Member(name, namedAt, type, table);
  }

  private static void requireFractions(Table table, Place namedAt) {
    for (Cell cell : table.onlyValues(namedAt).cells()) {
      if (cell.number() > 1) {
        throw new ProblemException(
            "out-of-range",
            cell.placeOr(namedAt),
            "the landed fraction of a catch is at most 1, and this is %s; correct it",
            cell.written());
      }
    }
  }

  /**
   * Returns the tables of all the files.
   *
   * @param ifEmpty the error message for a set without any files
   */
  LowestoftReader.Contents contents(Place place, String ifEmpty, LowestoftUnits units) {
    problems.stopOnErrors();
    if (members.isEmpty()) {
      throw new ProblemException("wrong-file-kind", place, "%s", ifEmpty);
    }
    Map<LowestoftQuantityCode, Member> first = new EnumMap<>(LowestoftQuantityCode.class);
    Map<LowestoftQuantityCode, Table> tables = new EnumMap<>(LowestoftQuantityCode.class);
    Set<LowestoftQuantityCode> doubled = EnumSet.noneOf(LowestoftQuantityCode.class);
    for (Member member : members) {
      Member twin = first.putIfAbsent(member.type, member);
      if (twin != null && !twin.table.equals(member.table)) {
        doubled.add(member.type);
        problems.warn(
            "file-left-out",
            member.namedAt,
            "this file and %s on line %s are both marked as %s, so neither is used; correct the"
                + " type code on line 2 of one, or say what each holds, as in files = [%s ="
                + " \"%s\"]",
            twin.name,
            twin.namedAt.line(),
            member.type.word(),
            member.type.word(),
            twin.name);
      }
      List<Table> alike =
          members.stream()
              .filter(companion -> companion.type.forPart("catch") == member.type.forPart("catch"))
              .map(Member::table)
              .toList();
      tables.put(
          member.type,
          units.matching(member.table, alike, member.type.word(), member.type.usualUnit(), place));
    }
    return new LowestoftReader.Contents(
        listing(), new LowestoftStockTables(tables, doubled, place, problems).quantities());
  }

  private Table listing() {
    return Table.of(
        List.of(
            column("file", Member::name),
            column("holds", member -> member.type.word()),
            column("years", member -> extent(member.table, Column.YEAR)),
            column("ages", member -> extent(member.table, Column.AGE))));
  }

  private Column column(String name, Function<Member, String> text) {
    return new Column(
        name, Column.Role.VALUE, Unit.NONE, members.stream().map(text).map(Cell::of).toList());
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
        : NumberText.exact(range.getMin()) + ".." + NumberText.exact(range.getMax());
  }
}
