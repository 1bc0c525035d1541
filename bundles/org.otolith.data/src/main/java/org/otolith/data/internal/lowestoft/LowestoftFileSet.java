package org.otolith.data.internal.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.InputFiles;

/** The files of one stock, gathered from an index, from a folder of fixed names, or from a spec. */
final class LowestoftFileSet {
  /** The file names that the SAM model reads. The type codes in its files mean nothing. */
  private static final Map<String, LowestoftQuantityCode> FIXED_NAMES =
      Map.of(
          "cn.dat",
          LowestoftQuantityCode.CATCH_NUMBERS,
          "cw.dat",
          LowestoftQuantityCode.CATCH_WEIGHT,
          "sw.dat",
          LowestoftQuantityCode.STOCK_WEIGHT,
          "nm.dat",
          LowestoftQuantityCode.NATURAL_MORTALITY,
          "mo.dat",
          LowestoftQuantityCode.MATURITY,
          "pf.dat",
          LowestoftQuantityCode.F_BEFORE_SPAWNING,
          "pm.dat",
          LowestoftQuantityCode.M_BEFORE_SPAWNING,
          "survey.dat",
          LowestoftQuantityCode.TUNING,
          "lw.dat",
          LowestoftQuantityCode.LANDINGS_WEIGHT,
          "dw.dat",
          LowestoftQuantityCode.DISCARDS_WEIGHT);

  private record Member(String name, Place namedAt, LowestoftQuantityCode type, Table table) {}

  private final InputFiles files;
  private final LowestoftOptions options;
  private final Problems problems;
  private final Set<Path> settled = new HashSet<>();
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
            return members.add(read(path, holder.name(), holder.namedAt(), holder.type()));
          });
    }
  }

  /**
   * Adds a file under the type that its second line gives, unless the spec has already said what it
   * holds.
   */
  void addByCode(Path path, String name, Place namedAt) {
    if (settled.contains(path)) {
      return;
    }
    List<LowestoftLine> lines =
        LowestoftLine.of(files.readText(path, namedAt, InputSizeLimit.LOWESTOFT_BYTES));
    Optional<LowestoftQuantityCode> type =
        LowestoftFileKind.of(lines)
            .flatMap(
                kind ->
                    switch (kind) {
                      case TUNING -> Optional.of(LowestoftQuantityCode.TUNING);
                      case DATA -> LowestoftQuantityCode.of(LowestoftDataFile.typeCode(lines));
                      case INDEX -> Optional.empty();
                    });
    if (type.isEmpty()) {
      problems.warn(
          "file-left-out",
          namedAt,
          "%s is left out, because its line 2 gives no type code that an assessment uses (1 to 8,"
              + " or 21 to 26); say what it holds, as in files = [maturity = \"%s\"], or replace"
              + " the name with ****",
          name,
          name);
    } else if (isSettled(type.get())) {
      problems.note(
          "file-replaced",
          namedAt,
          "%s is left out, because the spec names another file for %s",
          name,
          type.get().word());
    } else {
      members.add(read(path, name, namedAt, type.get()));
    }
  }

  void addByFixedNames(Path folder, Place namedAt) {
    FIXED_NAMES.keySet().forEach(name -> files.expect(folder.resolve(name)));
    for (String name : InputFiles.namesIn(folder)) {
      LowestoftQuantityCode type = FIXED_NAMES.get(name.toLowerCase(Locale.ROOT));
      Path path = folder.resolve(name);
      if (type != null && !isSettled(type) && !settled.contains(path)) {
        problems.attempt(() -> members.add(read(path, name, namedAt, type)));
      }
    }
  }

  private boolean isSettled(LowestoftQuantityCode type) {
    return options.files().stream().anyMatch(holder -> holder.type() == type);
  }

  private Member read(Path path, String name, Place namedAt, LowestoftQuantityCode type) {
    List<LowestoftLine> lines =
        LowestoftLine.of(files.readText(path, namedAt, InputSizeLimit.LOWESTOFT_BYTES));
    boolean tuning = type == LowestoftQuantityCode.TUNING;
    if (!LowestoftFileKind.of(lines)
        .equals(Optional.of(tuning ? LowestoftFileKind.TUNING : LowestoftFileKind.DATA))) {
      throw new ProblemException(
          "bad-header",
          lines.isEmpty() ? Place.startOf(path) : lines.get(0).place(),
          "this file is to hold %s, so its line 2 must give %s; correct its header, or name another"
              + " file",
          type.word(),
          tuning
              ? "100 plus the number of fleets"
              : "the sex and type codes, and line 3 the years");
    }
    return new Member(
        name,
        namedAt,
        type,
        problems.apart(
            fileProblems ->
                tuning
                    ? LowestoftTuningFile.read(lines, options.missing(), fileProblems)
                    : LowestoftDataFile.read(lines, options.missing(), fileProblems)));
  }

  /**
   * Returns the tables of all the files.
   *
   * @param ifEmpty the error message for a set without any files
   */
  LowestoftReader.Contents contents(Place place, String ifEmpty) {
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
      tables.put(member.type, member.table);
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
