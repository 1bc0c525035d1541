package org.otolith.engine.internal.eval;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.data.internal.csv.CsvOptions;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.lowestoft.Lowestoft;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Value;

/** The calls that read a data file. */
public final class Readers {
  private static final Type<Unit> A_UNIT = Types.word(unitWords());

  private static final Setting<String> PATH =
      Setting.required("path", Types.TEXT, "The file, relative to the spec that names it.");
  private static final Setting<Optional<Unit>> UNIT =
      Setting.optional("unit", A_UNIT, "The unit of all its values.");
  private static final Setting<Optional<Map<Key, Unit>>> UNITS =
      Setting.optional(
          "units",
          Types.keyed(A_UNIT, "[catch = kt]"),
          "Units by column or, for a Lowestoft index, by table.");
  private static final Setting<Optional<List<Double>>> MISSING =
      Setting.optional(
          "missing",
          Types.list(Types.number(Bounds.ANY)),
          "Numbers that stand for a missing value, such as [-9].");
  private static final Setting<Optional<List<String>>> KEYS =
      Setting.optional(
          "keys",
          Types.list(Types.TEXT),
          "The columns that tell the rows apart, where their names do not show it.");
  private static final Setting<Optional<Character>> SEPARATOR =
      Setting.optional(
          "separator", character(",;|\t "), "The character between cells. Detected unless given.");
  private static final Setting<Optional<Character>> DECIMAL =
      Setting.optional("decimal", character(".,"), "The decimal mark. Detected unless given.");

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
          DECIMAL);
  private static final Signature LOWESTOFT =
      Signature.of(
          "lowestoft", "Reads a Lowestoft index, data or tuning file.", PATH, UNIT, UNITS, MISSING);

  public static final List<Signature> SIGNATURES = List.of(CSV, LOWESTOFT);

  private Readers() {}

  /** The sign % can only follow a number, so here it is spelt out. */
  private static Map<String, Unit> unitWords() {
    Map<String, Unit> words = Unit.byName();
    words.remove(Unit.PERCENT.symbol());
    return words;
  }

  private static Type<Character> character(String allowed) {
    String choices =
        allowed
            .chars()
            .mapToObj(c -> c == '\t' ? "\"tab\"" : "\"" + (char) c + "\"")
            .collect(Collectors.joining(" "));
    return Type.of(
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

  static Value read(Settings arguments, InputFiles files, Problems problems) {
    Place place = arguments.place(PATH);
    TextFile file = files.read(InputFiles.resolve(arguments.get(PATH), place), place);
    Set<Double> missing = Set.copyOf(arguments.get(MISSING).orElse(List.of()));
    if (arguments.signature().equals(CSV)) {
      if (Lowestoft.recognises(file) && !file.line(1).matches(".*[,;\t].*")) {
        throw new ProblemException(
            arguments.place(), "this is a Lowestoft file; read it with lowestoft(...)");
      }
      Table table =
          CsvReader.read(
              file,
              new CsvOptions(arguments.get(SEPARATOR), arguments.get(DECIMAL), missing),
              problems);
      return new Value.Data(
          withUnits(
              arguments
                  .get(KEYS)
                  .map(keys -> withKeys(table, keys, arguments.place(KEYS)))
                  .orElse(table),
              arguments));
    }
    Lowestoft.Contents contents = Lowestoft.read(file, files, missing, problems);
    return contents.quantities().isEmpty()
        ? new Value.Data(withUnits(contents.table(), arguments))
        : group(contents.quantities(), arguments);
  }

  private static Table withKeys(Table table, List<String> names, Place place) {
    List<String> keys = names.stream().map(name -> table.column(name, place).name()).toList();
    return table.map(
        column ->
            keys.contains(column.name())
                ? column.as(Column.Role.KEY)
                : column.role() == Column.Role.KEY ? column.as(Column.Role.VALUE) : column);
  }

  private static Table withUnits(Table table, Settings arguments) {
    Map<String, Unit> units = new HashMap<>();
    arguments
        .get(UNIT)
        .ifPresent(unit -> table.values().forEach(column -> units.put(column.name(), unit)));
    arguments
        .get(UNITS)
        .orElse(Map.of())
        .forEach((key, unit) -> units.put(table.column(key.text(), key.place()).name(), unit));
    return table.map(column -> column.in(units.getOrDefault(column.name(), column.unit())));
  }

  private static Value group(Map<String, Table> quantities, Settings arguments) {
    if (arguments.get(UNIT).isPresent()) {
      throw new ProblemException(
          arguments.place(UNIT),
          "an index lists files of several units; give them by name, as in units = [catch_numbers ="
              + " millions]");
    }
    Map<String, Table> tables = new LinkedHashMap<>(quantities);
    arguments
        .get(UNITS)
        .orElse(Map.of())
        .forEach(
            (key, unit) -> {
              // The catch is made from the landings and discards, and shares their unit.
              String measure = key.text().replaceFirst("^(catch|landings|discards)", "");
              if (!tables.containsKey(key.text())) {
                throw new ProblemException(
                    key.place(),
                    "this index has no '"
                        + key.text()
                        + "'; "
                        + Wording.suggest(key.text(), tables.keySet()));
              }
              tables.replaceAll(
                  (name, table) ->
                      name.replaceFirst("^(catch|landings|discards)", "").equals(measure)
                          ? table.map(
                              column ->
                                  column.role() == Column.Role.VALUE ? column.in(unit) : column)
                          : table);
            });
    return new Value.Group(tables);
  }
}
