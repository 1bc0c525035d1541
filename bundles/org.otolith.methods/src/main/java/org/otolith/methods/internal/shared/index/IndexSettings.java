package org.otolith.methods.internal.shared.index;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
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
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** The setting by which a method takes its indices, and their split into fleets. */
public final class IndexSettings {
  private static final Setting<LocatedTable> DATA =
      Setting.required("data", SettingTypes.TABLE, "An index by year and age.");
  private static final Setting<Optional<String>> NAME =
      Setting.optional("name", SettingTypes.TEXT, "Its name, unless it has a fleet column.");
  private static final Setting<Optional<Double>> START =
      Setting.optional(
          "start", SettingTypes.PROPORTION, "When fishing begins, as a fraction of the year.");
  private static final Setting<Optional<Double>> END =
      Setting.optional("end", SettingTypes.PROPORTION, "When it ends.");

  private static final Setting<Optional<Integer>> PLUS_GROUP =
      Setting.optional(
          "plus_group",
          SettingTypes.WHOLE,
          "Its last age, if that holds all older fish and its file cannot say so.");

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

  /** Indices, with a fleet(...) that takes these further arguments. */
  static SettingType<List<Source>> type(String help, Setting<?>... further) {
    Signature fleet =
        new Signature(
            "fleet",
            help,
            Stream.concat(
                    Stream.<Setting<?>>of(DATA, NAME, START, END, PLUS_GROUP), Stream.of(further))
                .toList(),
            List.of());
    return SettingTypes.list(
        SettingTypes.TABLE
            .map(Source::new)
            .or(ValueType.of("", value -> value instanceof Value.Group, IndexSettings::tuningOf))
            .describedAs("a table of indices")
            .or(
                SettingTypes.call(fleet)
                    .map(call -> new Source(withPlusGroup(call), Optional.of(call)))));
  }

  /** The fleets of a method that compares each age with that of the stock. */
  public static List<AbundanceIndex> atTrueAges(
      List<Source> sources, Place place, Stock stock, Problems problems) {
    List<AbundanceIndex> indices =
        fleets(sources, place, problems).stream()
            .flatMap(fleet -> fleet.atAges(stock, stock.years(), false, problems).stream())
            .map(AbundanceIndex::of)
            .toList();
    problems.stopOnErrors();
    return indices;
  }

  private static LocatedTable withPlusGroup(Settings call) {
    LocatedTable data = call.get(DATA);
    return call.get(PLUS_GROUP)
        .map(
            plus -> {
              Column ages = data.table().column(Column.AGE, call.place(PLUS_GROUP));
              if (ages.cells().stream()
                      .filter(Cell::isNumber)
                      .mapToDouble(Cell::number)
                      .max()
                      .orElse(Double.NaN)
                  != plus) {
                throw new ProblemException(
                    "wrong-plus-group",
                    call.place(PLUS_GROUP),
                    "the plus group of an index must be its last age; correct it");
              }
              Column marked =
                  ages.holding(
                      ages.cells().stream()
                          .map(
                              age ->
                                  age.number() == plus ? Cell.age(plus, true).at(age.place()) : age)
                          .toList());
              return new LocatedTable(
                  data.table().map(column -> column.name().equals(Column.AGE) ? marked : column),
                  data.place());
            })
        .orElse(data);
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

  /** Each fleet once, in the order given. */
  public static List<LocatedFleetIndex> fleets(
      List<Source> sources, Place place, Problems problems) {
    Map<String, LocatedFleetIndex> fleets = new LinkedHashMap<>();
    if (sources.isEmpty()) {
      problems.error("wrong-type", place, "this list is empty; name at least one index");
    }
    for (Source source : sources) {
      split(source, "index " + (fleets.size() + 1))
          .forEach(
              (name, table) ->
                  problems
                      .attempt(() -> fleet(name, table, source))
                      .ifPresent(
                          fleet -> {
                            fleets.keySet().stream()
                                .filter(
                                    other -> !other.equals(name) && other.equalsIgnoreCase(name))
                                .forEach(
                                    other ->
                                        problems.warn(
                                            "similar-names",
                                            fleet.nameAt(),
                                            "fleets \"%s\" and \"%s\" are taken as two; if they are"
                                                + " one, spell them alike",
                                            other,
                                            name));
                            LocatedFleetIndex twin = fleets.putIfAbsent(name, fleet);
                            if (twin != null) {
                              problems.error(
                                  "given-twice",
                                  fleet.place(),
                                  "fleet \"%s\" is given twice, here and at %s; remove one, or"
                                      + " rename it with fleet(..., name = ...)",
                                  name,
                                  twin.place().seenFrom(fleet.place()));
                            }
                          }));
    }
    problems.stopOnErrors();
    return List.copyOf(fleets.values());
  }

  private static Map<String, Table> split(Source source, String unnamed) {
    Table table = source.data.table();
    Map<String, Table> parts = new LinkedHashMap<>();
    table
        .find(Column.FLEET)
        .ifPresentOrElse(
            names -> {
              for (Cell name : names.cells()) {
                if (name.isEmpty()) {
                  throw new ProblemException(
                      "missing-value",
                      name.placeOr(source.data.place()),
                      "this row has no fleet; name it");
                }
                parts.computeIfAbsent(
                    name.written(),
                    key -> table.rows(row -> names.cell(row).written().equals(key)));
              }
            },
            () -> parts.put(unnamed, table));
    if (source.get(NAME).isPresent() && parts.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          source.data.place(),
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
          table
              .find("end")
              .filter(column -> source.get(END).isEmpty())
              .map(column -> column.cell(0).placeOr(place))
              .orElse(place),
          "fleet \"%s\" ends its fishing before it starts; correct the start or the end",
          name);
    }
    // A biomass index in a Lowestoft file has no ages.
    boolean ageless =
        table
            .find(Column.AGE)
            .filter(ages -> ages.cells().stream().allMatch(Cell::isEmpty))
            .isPresent();
    Table values =
        table.map(
            column -> {
              if (Set.of(Column.YEAR, Column.AGE).contains(column.name())) {
                return column.as(
                    ageless && column.name().equals(Column.AGE)
                        ? Column.Role.LABEL
                        : Column.Role.KEY);
              }
              return Set.of("start", "end").contains(column.name())
                  ? column.as(Column.Role.LABEL)
                  : column;
            });
    // An index keeps the scale of its input, whatever unit that has.
    YearAgeGrid index =
        new YearAgeGrid(
            "fleet \"" + name + "\"",
            SettingTypes.series(
                new LocatedTable(values.map(column -> column.in(Unit.NONE)), place),
                "index",
                Unit.NONE));
    if (index.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape", place, "fleet \"%s\" has no years; give a table by year and age", name);
    }
    return new LocatedFleetIndex(
        name,
        index,
        start,
        end,
        table.find(Column.FLEET).map(column -> column.cell(0).placeOr(place)).orElse(place),
        source.call);
  }

  private static double season(String fleet, Table table, String name, Place place) {
    Column column =
        table
            .find(name)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        place,
                        "fleet \"%s\" has no %s of fishing; give its season as fractions of the"
                            + " year, as in fleet(x, name = \"Q3\", start = 0.5, end = 0.75)",
                        fleet,
                        name));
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
