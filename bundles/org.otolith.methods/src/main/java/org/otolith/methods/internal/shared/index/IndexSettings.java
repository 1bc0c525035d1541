package org.otolith.methods.internal.shared.index;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** The setting by which a method takes its indices, and their split into fleets. */
public final class IndexSettings {
  private static final Setting<LocatedTable> DATA =
      Setting.required("data", SettingTypes.TABLE, "An index by year and age.");
  private static final Setting<Optional<String>> NAME =
      Setting.optional(
          "name", SettingTypes.TEXT, "The fleet's name, unless its data have a fleet column.");
  private static final Setting<Optional<Double>> START =
      Setting.optional(
          "start", SettingTypes.PROPORTION, "When fishing begins, as a fraction of the year.");
  private static final Setting<Optional<Double>> END =
      Setting.optional(
          "end", SettingTypes.PROPORTION, "When fishing ends, as a fraction of the year.");
  private static final Setting<Optional<Integer>> PLUS_GROUP =
      Setting.optional(
          "plus_group",
          SettingTypes.WHOLE,
          "The fleet's last age, if that age holds all older fish and the file cannot say so.");

  /** One item of the setting, with any fleet(...) around it. */
  public record Source(LocatedTable data, Optional<Settings> call) {
    Source(LocatedTable data) {
      this(data, Optional.empty());
    }

    private <T> Optional<T> get(Setting<Optional<T>> setting) {
      return call.flatMap(arguments -> arguments.get(setting));
    }
  }

  public static final Setting<List<Source>> SETTING =
      Setting.required(
          "indices",
          type("Gives an index a name, a season or a plus group, in place of any in its file."),
          "A Lowestoft tuning file or some of its fleets; or tables by year and age, whose columns"
              + " fleet, start and end, or a fleet(...) around them, give name and season.");

  private IndexSettings() {}

  /** Returns the type of a list of indices, whose fleet(...) takes these further arguments. */
  static SettingType<List<Source>> type(String help, Setting<?>... further) {
    Signature fleet =
        new Declarations(DATA, NAME, START, END, PLUS_GROUP, new Declarations(further))
            .signature("fleet", help);
    SettingType<Source> lowestoft =
        ValueType.of("", value -> value instanceof Value.Group, IndexSettings::tuningOf);
    SettingType<Source> plain =
        SettingTypes.TABLE.map(Source::new).or(lowestoft).describedAs("a table of indices");
    return SettingTypes.list(plain.or(SettingTypes.call(fleet).map(IndexSettings::fromCall)));
  }

  /** Returns a stock with the indices in {@link #SETTING}, at the stock's true ages alone. */
  public static AssessmentData atTrueAges(Settings step, Stock stock, Problems problems) {
    List<AbundanceIndex> indices = new ArrayList<>();
    for (LocatedFleetIndex fleet : fleets(step.get(SETTING), step.place(SETTING), problems)) {
      Optional<Fleet> used = fleet.atAges(stock, stock.years(), false, problems);
      used.map(AbundanceIndex::of).ifPresent(indices::add);
    }
    problems.stopOnErrors();
    return new AssessmentData(stock, List.copyOf(indices));
  }

  private static Source fromCall(Settings call) {
    LocatedTable data = call.get(DATA);
    if (call.get(PLUS_GROUP).isEmpty()) {
      return new Source(data, Optional.of(call));
    }
    int plus = call.get(PLUS_GROUP).orElseThrow();
    Column ages = data.table().column(Column.AGE, call.place(PLUS_GROUP));
    OptionalDouble last =
        ages.cells().stream().filter(Cell::isNumber).mapToDouble(Cell::number).max();
    if (last.orElse(Double.NaN) != plus) {
      throw new ProblemException(
          "wrong-plus-group",
          call.place(PLUS_GROUP),
          "the plus group of an index must be its last age; correct it");
    }
    List<Cell> labels = new ArrayList<>(ages.cells());
    labels.replaceAll(age -> age.number() == plus ? Cell.age(plus, true).at(age.place()) : age);
    Column marked = ages.holding(List.copyOf(labels));
    Table table = data.table().map(column -> column.name().equals(Column.AGE) ? marked : column);
    return new Source(new LocatedTable(table, data.place()), Optional.of(call));
  }

  private static Source tuningOf(LocatedValue index, String setting) {
    Table tuning = ((Value.Group) index.value()).tables().get("tuning");
    if (tuning == null) {
      throw index.error(
          "missing-quantity",
          "this index lists no tuning file; read that file with lowestoft(...), and name it here");
    }
    return new Source(new LocatedTable(tuning, index.place()));
  }

  /** Returns each fleet once, in the order given. */
  public static List<LocatedFleetIndex> fleets(
      List<Source> sources, Place place, Problems problems) {
    Map<String, LocatedFleetIndex> fleets = new LinkedHashMap<>();
    if (sources.isEmpty()) {
      problems.error("wrong-type", place, "this list is empty; name at least one index");
    }
    for (Source source : sources) {
      for (Map.Entry<String, Table> part : split(source, fleets.size() + 1).entrySet()) {
        problems
            .attempt(() -> fleet(part.getKey(), part.getValue(), source))
            .ifPresent(fleet -> addOnce(fleet, fleets, problems));
      }
    }
    problems.stopOnErrors();
    return List.copyOf(fleets.values());
  }

  private static void addOnce(
      LocatedFleetIndex fleet, Map<String, LocatedFleetIndex> fleets, Problems problems) {
    String name = fleet.name();
    for (String earlier : fleets.keySet()) {
      if (!earlier.equals(name) && earlier.equalsIgnoreCase(name)) {
        problems.warn(
            "similar-names",
            fleet.nameAt(),
            "fleets \"%s\" and \"%s\" are taken as two; if they are one, spell them alike",
            earlier,
            name);
      }
    }
    LocatedFleetIndex twin = fleets.putIfAbsent(name, fleet);
    if (twin != null) {
      problems.error(
          "given-twice",
          fleet.place(),
          "fleet \"%s\" is given twice, here and at %s; remove one, or rename it with fleet(...,"
              + " name = ...)",
          name,
          twin.place().seenFrom(fleet.place()));
    }
  }

  /** Returns the rows of each fleet by its name. A fleet without a name is known by its number. */
  private static Map<String, Table> split(Source source, int number) {
    Table table = source.data.table();
    Place place = source.data.place();
    if (table.find(Column.FLEET).isEmpty()) {
      return Map.of(source.get(NAME).orElse("index " + number), table);
    }
    Column names = table.column(Column.FLEET, place);
    Map<String, Table> parts = new LinkedHashMap<>();
    for (Cell name : names.cells()) {
      if (name.isEmpty()) {
        throw new ProblemException(
            "missing-value", name.placeOr(place), "this row has no fleet; name it");
      }
      parts.computeIfAbsent(
          name.written(), fleet -> table.rows(row -> names.cell(row).written().equals(fleet)));
    }
    if (source.get(NAME).isPresent() && parts.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          place,
          "these are %s fleets, and cannot share one name; pick one, as in x[\"%s\"]",
          parts.size(),
          parts.keySet().iterator().next());
    }
    return source
        .get(NAME)
        .map(name -> Map.of(name, parts.values().iterator().next()))
        .orElse(parts);
  }

  private static LocatedFleetIndex fleet(String name, Table table, Source source) {
    Place place = source.data.place();
    double start = source.get(START).orElseGet(() -> season(name, table, "start", place));
    double end = source.get(END).orElseGet(() -> season(name, table, "end", place));
    if (end < start) {
      throw new ProblemException(
          "inconsistent-values",
          source.get(END).isEmpty() ? firstPlace(table, "end", place) : place,
          "fleet \"%s\" ends its fishing before it starts; correct the start or the end",
          name);
    }
    // An index keeps the scale of its input, whatever unit that has.
    Table values = table.map(column -> inRole(column).in(Unit.NONE));
    LocatedTable series = SettingTypes.series(new LocatedTable(values, place), "index", Unit.NONE);
    YearAgeGrid index = new YearAgeGrid("fleet \"" + name + "\"", series);
    if (index.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape", place, "fleet \"%s\" has no years; give a table by year and age", name);
    }
    Place nameAt = firstPlace(table, Column.FLEET, place);
    return new LocatedFleetIndex(name, index, start, end, nameAt, source.call);
  }

  private static Place firstPlace(Table table, String name, Place fallback) {
    return table.find(name).map(column -> column.cell(0).placeOr(fallback)).orElse(fallback);
  }

  /** The ages are a key unless they are empty, as for a biomass index in a Lowestoft file. */
  private static Column inRole(Column column) {
    return switch (column.name()) {
      case Column.YEAR -> column.as(Column.Role.KEY);
      case Column.AGE ->
          column.as(
              column.cells().stream().allMatch(Cell::isEmpty)
                  ? Column.Role.LABEL
                  : Column.Role.KEY);
      case "start", "end" -> column.as(Column.Role.LABEL);
      default -> column;
    };
  }

  private static double season(String fleet, Table table, String name, Place place) {
    if (table.find(name).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          place,
          "fleet \"%s\" has no %s of fishing; give its season as fractions of the year, as in"
              + " fleet(x, name = \"Q3\", start = 0.5, end = 0.75)",
          fleet,
          name);
    }
    Column column = table.column(name, place);
    for (Cell cell : column.cells()) {
      double fraction = cell.numberOrEmpty(place);
      if (!(0 <= fraction && fraction <= 1) || fraction != column.cell(0).number()) {
        throw new ProblemException(
            "out-of-range",
            cell.placeOr(place),
            "the %s of fishing must be one fraction of the year, from 0 to 1, for all of fleet"
                + " \"%s\"; correct it",
            name,
            fleet);
      }
    }
    return column.cell(0).number();
  }
}
