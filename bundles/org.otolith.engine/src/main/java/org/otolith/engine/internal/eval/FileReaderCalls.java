package org.otolith.engine.internal.eval;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.datras.ExchangeFile;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.text.ForeignFormats;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.data.internal.xlsx.CellRange;
import org.otolith.data.internal.xlsx.XlsxReader;

/** The calls that read a data file. */
public final class FileReaderCalls {
  private static final SettingType<Unit> A_UNIT = SettingTypes.word(unitWords());
  private static final Setting<String> PATH =
      Setting.required("path", SettingTypes.TEXT, "The file, relative to the spec that names it.");
  static final Setting<Optional<Unit>> UNIT =
      Setting.optional("unit", A_UNIT, "The unit of all its values.");
  static final Setting<Optional<Map<ListKey, Unit>>> UNITS =
      Setting.optional(
          "units",
          SettingTypes.keyed(A_UNIT, "[catch = kt]"),
          "Units by column or, for a Lowestoft index, by table.");
  private static final Setting<Optional<List<Double>>> MISSING =
      Setting.optional(
          "missing",
          SettingTypes.list(SettingTypes.number(Bounds.ANY)),
          "Numbers that stand for a missing value, such as [-9].");
  private static final Setting<Optional<List<String>>> KEYS =
      Setting.optional(
          "keys",
          SettingTypes.list(SettingTypes.TEXT),
          "The columns that tell the rows apart, where their names do not show it.");
  private static final Setting<Optional<List<String>>> TEXT =
      Setting.optional(
          "text",
          SettingTypes.list(SettingTypes.TEXT),
          "Columns that hold names and not numbers, so that 007, 7 and 7.0 all differ.");
  private static final Setting<Optional<Character>> SEPARATOR =
      Setting.optional(
          "separator", character(",;|\t "), "The character between cells. Detected unless given.");
  private static final Setting<Optional<Character>> DECIMAL =
      Setting.optional(
          "decimal",
          character(".,"),
          "The decimal mark of numbers that are written as text. Detected unless given.");
  private static final Setting<Optional<Span>> ROWS =
      Setting.optional(
          "rows",
          SettingTypes.RANGE,
          "The lines from the header to the last of the data. Titles, notes and totals are detected"
              + " unless this is given.");
  private static final Setting<Optional<String>> YEAR =
      Setting.optional(
          Column.YEAR, SettingTypes.TEXT, "The heading of the years, if it is another word.");
  private static final Setting<Optional<String>> AGE =
      Setting.optional(
          Column.AGE, SettingTypes.TEXT, "The heading of the ages, if it is another word.");
  private static final Setting<Optional<Charset>> ENCODING =
      Setting.optional(
          "encoding",
          ValueType.of(
              "the name of a code page in quotes, such as \"windows-1250\"",
              ValueType.of(SettingTypes.TEXT).accepts(),
              (name, setting) ->
                  encoding(ValueType.of(SettingTypes.TEXT).read(name, setting), name.place())),
          "The code page of a file that is neither UTF-8 nor UTF-16. Windows-1252 unless given.");
  private static final Setting<Optional<String>> SHEET =
      Setting.optional(
          "sheet", SettingTypes.TEXT, "The sheet's name. Needed unless only one holds anything.");
  private static final Setting<Optional<CellRange>> RANGE =
      Setting.optional(
          "range",
          ValueType.of(
              "cells in quotes, such as \"B3:L40\"",
              ValueType.of(SettingTypes.TEXT).accepts(),
              (range, setting) ->
                  CellRange.parse(
                      ValueType.of(SettingTypes.TEXT).read(range, setting), range.place())),
          "The cells that hold the table and its header. \"B3:L\" runs to the last row.");

  private static final Signature CSV =
      Signature.of(
          "csv",
          "Reads a table in wide or long form.",
          PATH,
          UNIT,
          UNITS,
          MISSING,
          KEYS,
          SEPARATOR,
          DECIMAL,
          ROWS,
          YEAR,
          AGE,
          ENCODING,
          TEXT);
  private static final Signature XLSX =
      Signature.of(
          "xlsx",
          "Reads a table from a sheet of an Excel workbook.",
          PATH,
          SHEET,
          RANGE,
          UNIT,
          UNITS,
          MISSING,
          KEYS,
          DECIMAL,
          ROWS,
          YEAR,
          AGE,
          TEXT);
  private static final Signature LOWESTOFT =
      Signature.of(
          "lowestoft",
          "Reads a Lowestoft index, data or tuning file, an InterCatch file, or a folder of the"
              + " files of SAM or InterCatch.",
          LowestoftCall.PATHS,
          UNIT,
          UNITS,
          MISSING,
          LowestoftCall.FILES);

  private static final Signature DATRAS = DatrasCall.signature(PATH);

  public static final List<Signature> SIGNATURES = List.of(CSV, XLSX, LOWESTOFT, DATRAS);

  private final Settings arguments;
  private final InputFiles files;
  private final Problems problems;
  private final Place namedAt;
  private final Path path;

  private FileReaderCalls(Settings arguments, InputFiles files, Problems problems) {
    this.arguments = arguments;
    this.files = files;
    this.problems = problems;
    namedAt = arguments.place(PATH);
    path = InputFiles.resolve(arguments.get(PATH), namedAt);
  }

  /** The sign % can only follow a number, so here it is spelt out. */
  private static Map<String, Unit> unitWords() {
    Map<String, Unit> words = Unit.byName();
    words.remove(Unit.PERCENT.symbol());
    return words;
  }

  private static SettingType<Character> character(String allowed) {
    String choices =
        allowed
            .chars()
            .mapToObj(c -> c == '\t' ? "\"tab\"" : "\"" + (char) c + "\"")
            .collect(Collectors.joining(" "));
    return ValueType.of(
        "one of " + choices,
        value ->
            value instanceof Value.Text text
                && unescape(text).length() == 1
                && allowed.contains(unescape(text)),
        (located, setting) -> unescape((Value.Text) located.value()).charAt(0));
  }

  private static String unescape(Value.Text text) {
    return text.text().equals("tab") || text.text().equals("\\t") ? "\t" : text.text();
  }

  private static Charset encoding(String name, Place place) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new ProblemException(
          "unknown-name",
          place,
          "unknown encoding \"%s\"; %s",
          name,
          Wording.suggest(name, Charset.availableCharsets().keySet()));
    }
  }

  static Value read(Settings arguments, InputFiles files, Problems problems) {
    if (arguments.isCall(LOWESTOFT)) {
      arguments
          .get(LowestoftCall.PATHS)
          .forEach(
              source -> refuseOtherKinds(arguments, files.expect(source.path()), source.namedAt()));
      return new LowestoftCall(arguments, Set.copyOf(arguments.get(MISSING).orElse(List.of())))
          .read(files, problems);
    }
    FileReaderCalls call = new FileReaderCalls(arguments, files, problems);
    // Rows can pick a table out of a file of any kind.
    if (!arguments.isCall(CSV) || arguments.get(ROWS).isEmpty()) {
      refuseOtherKinds(arguments, files.expect(call.path), call.namedAt);
    }
    if (arguments.isCall(DATRAS)) {
      return DatrasCall.read(arguments, call.path, call.namedAt, files, problems);
    }
    return new Value.Data(arguments.isCall(CSV) ? call.csv() : call.xlsx());
  }

  /** Fails if the file is one of another program, or a DATRAS file that another reader is given. */
  private static void refuseOtherKinds(Settings arguments, Path path, Place namedAt) {
    ForeignFormats.refuse(path, namedAt);
    if (!arguments.isCall(DATRAS) && ExchangeFile.recognises(path)) {
      throw new ProblemException(
          "wrong-file-kind",
          arguments.place(),
          "this is a DATRAS exchange file; read it with datras(\"%s\", species = ...), and list its"
              + " species with otolith inspect",
          arguments.isCall(LOWESTOFT) ? path.getFileName() : arguments.get(PATH));
    }
  }

  private Table csv() {
    TextFile file = files.readText(path, namedAt, InputSizeLimit.FILE_BYTES);
    if (arguments.get(ROWS).isEmpty() && LowestoftReader.isInterCatch(file)) {
      throw new ProblemException(
          "wrong-file-kind",
          arguments.place(),
          "this is an InterCatch file; read it with lowestoft(...)");
    }
    if (arguments.get(ROWS).isEmpty()
        && LowestoftReader.recognises(file)
        && !file.line(1).matches(".*[,;\t].*")) {
      throw new ProblemException(
          "wrong-file-kind",
          arguments.place(),
          "this is a Lowestoft file; read it with lowestoft(...)");
    }
    return declared(
        CsvReader.read(
            arguments.get(ENCODING).map(file::in).orElse(file),
            arguments.get(SEPARATOR),
            tableOptions(),
            problems));
  }

  private Table xlsx() {
    XlsxReader.Contents contents =
        new XlsxReader(
                arguments.get(SHEET),
                arguments.isWritten(SHEET) ? arguments.place(SHEET) : namedAt,
                arguments.get(RANGE).orElse(CellRange.ALL),
                tableOptions())
            .read(path, namedAt, files, problems);
    Table table = declared(contents.table());
    table.columns().stream()
        .filter(column -> column.unit() == Unit.PERCENT)
        .flatMap(column -> column.cells().stream())
        .filter(
            cell -> cell.isNumber() && contents.showsPercent().test(cell.placeOr(namedAt).column()))
        .findFirst()
        .ifPresent(
            cell -> {
              throw new ProblemException(
                  "wrong-unit",
                  cell.placeOr(namedAt),
                  "this column is formatted as percentages, so it holds proportions already (50% is"
                      + " 0.5); remove the unit percent where it is read");
            });
    return table;
  }

  private TableOptions tableOptions() {
    Map<String, String> headings = new HashMap<>();
    Stream.of(YEAR, AGE)
        .forEach(key -> arguments.get(key).ifPresent(heading -> headings.put(key.name(), heading)));
    return new TableOptions(
        arguments.get(DECIMAL),
        missing(),
        arguments.get(ROWS),
        headings,
        columnNames(KEYS),
        columnNames(TEXT));
  }

  private Set<String> columnNames(Setting<Optional<List<String>>> setting) {
    return arguments.get(setting).orElse(List.of()).stream()
        .map(Column::normalise)
        .collect(Collectors.toSet());
  }

  private Set<Double> missing() {
    return Set.copyOf(arguments.get(MISSING).orElse(List.of()));
  }

  private Table declared(Table table) {
    arguments
        .get(TEXT)
        .orElse(List.of())
        .forEach(name -> table.column(name, arguments.place(TEXT)));
    return DeclaredUnits.of(
        arguments.get(KEYS).map(names -> withKeys(table, names)).orElse(table), arguments);
  }

  private Table withKeys(Table table, List<String> names) {
    List<String> keys =
        names.stream().map(name -> table.column(name, arguments.place(KEYS)).name()).toList();
    // The years and ages of a wide table are keys whether they are listed or not.
    Set<String> axes = table.wide() ? Set.of(Column.YEAR, Column.AGE) : Set.of();
    return table.map(
        column ->
            keys.contains(column.name())
                ? NameColumns.of(column).as(Column.Role.KEY)
                : column.role() == Column.Role.KEY && !axes.contains(column.name())
                    ? column.as(Column.Role.VALUE)
                    : column);
  }
}
