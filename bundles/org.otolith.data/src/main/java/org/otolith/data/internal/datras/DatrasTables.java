package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/**
 * Lays out hauls, lengths and otoliths under the column names that the methods look for. A cell's
 * place is its record's line.
 */
record DatrasTables(Path path, DatrasOptions options) {
  /** The columns of a table whose cells are made when they are asked for. */
  private static final class Columns {
    private final List<Column> columns = new ArrayList<>();
    private final int rows;
    private final IntFunction<Place> place;

    Columns(int rows, IntFunction<Place> place) {
      this.rows = rows;
      this.place = place;
    }

    void add(String name, Column.Role role, Unit unit, IntFunction<Cell> cell) {
      columns.add(
          new Column(
              name,
              role,
              unit,
              new LazyList<>(rows, row -> cell.apply(row).at(place.apply(row)), cell)));
    }

    void number(String name, Column.Role role, Unit unit, IntToDoubleFunction number) {
      add(name, role, unit, row -> Cell.of(number.applyAsDouble(row)));
    }

    void text(String name, IntFunction<String> text) {
      add(name, Column.Role.LABEL, Unit.NONE, row -> Cell.of(text.apply(row)));
    }

    /**
     * Adds names that may pass for numbers, so that stratum 01 matches stratum 1 in a table of
     * strata.
     */
    void names(String name, IntFunction<String> text) {
      List<Cell> cells = IntStream.range(0, rows).mapToObj(text).map(NameColumns::cellOf).toList();
      add(name, Column.Role.LABEL, Unit.NONE, cells::get);
      columns.set(columns.size() - 1, NameColumns.of(columns.get(columns.size() - 1)));
    }

    /**
     * Adds the columns that name a haul, and those by which hauls and lengths are filtered alike.
     */
    void haul(IntFunction<Haul> haul) {
      number(
          Column.YEAR, Column.Role.KEY, Unit.NONE, row -> haul.apply(row).number(DatrasField.YEAR));
      add("set", Column.Role.KEY, Unit.NONE, row -> Cell.of(haul.apply(row).name));
      text("survey", row -> haul.apply(row).text(DatrasField.SURVEY));
      number(
          "quarter",
          Column.Role.LABEL,
          Unit.NONE,
          row -> haul.apply(row).number(DatrasField.QUARTER));
      for (DatrasField field :
          List.of(DatrasField.COUNTRY, DatrasField.SHIP, DatrasField.GEAR, DatrasField.RECTANGLE)) {
        text(Wording.word(field), row -> haul.apply(row).text(field));
      }
    }
  }

  Map<String, Table> of(List<Haul> hauls, List<AgedFish> aged) {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("hauls", hauls(hauls));
    tables.put("lengths", lengths(hauls));
    tables.put("otoliths", otoliths(aged));
    return tables;
  }

  private static Table hauls(List<Haul> hauls) {
    Columns table = new Columns(hauls.size(), row -> hauls.get(row).place);
    table.haul(hauls::get);
    for (DatrasField field :
        List.of(
            DatrasField.STRATUM, DatrasField.STATION, DatrasField.HAUL, DatrasField.DAY_NIGHT)) {
      table.names(Wording.word(field), row -> hauls.get(row).text(field));
    }
    for (DatrasField field :
        List.of(
            DatrasField.MONTH,
            DatrasField.DAY,
            DatrasField.LATITUDE,
            DatrasField.LONGITUDE,
            DatrasField.DEPTH,
            DatrasField.DURATION,
            DatrasField.DISTANCE,
            DatrasField.WING_SPREAD,
            DatrasField.DOOR_SPREAD)) {
      table.number(
          Wording.word(field), Column.Role.VALUE, Unit.NONE, row -> hauls.get(row).number(field));
    }
    double[] caught = hauls.stream().mapToDouble(Haul::caught).toArray();
    table.number("count", Column.Role.VALUE, Unit.NONE, row -> caught[row]);
    return Table.of(table.columns);
  }

  private static Table lengths(List<Haul> hauls) {
    int[] haulOf = repeated(hauls.size(), haul -> hauls.get(haul).classes());
    int[] classOf =
        hauls.stream().flatMapToInt(haul -> IntStream.range(0, haul.classes())).toArray();
    IntFunction<Haul> haul = row -> hauls.get(haulOf[row]);
    Columns table = new Columns(haulOf.length, row -> haul.apply(row).place);
    table.haul(haul);
    table.number("length", Column.Role.KEY, Unit.CM, row -> haul.apply(row).length(classOf[row]));
    table.number(
        "count", Column.Role.VALUE, Unit.NONE, row -> haul.apply(row).caught(classOf[row]));
    return Table.of(table.columns);
  }

  /**
   * Gives each fish a row, so that a method which takes a row for a fish weights the records
   * rightly.
   */
  private Table otoliths(List<AgedFish> aged) {
    int[] recordOf = repeated(aged.size(), record -> aged.get(record).fish());
    IntFunction<AgedFish> fish = row -> aged.get(recordOf[row]);
    Columns table =
        new Columns(recordOf.length, row -> new Place(path, fish.apply(row).line(), 1, 0));
    table.number(Column.YEAR, Column.Role.KEY, Unit.NONE, row -> fish.apply(row).year());
    table.text("set", row -> fish.apply(row).haul().name);
    table.text("survey", row -> fish.apply(row).survey());
    table.number("quarter", Column.Role.LABEL, Unit.NONE, row -> fish.apply(row).quarter());
    table.text("country", row -> fish.apply(row).country());
    table.text("area", row -> fish.apply(row).area());
    table.number(
        "valid_haul", Column.Role.LABEL, Unit.NONE, row -> fish.apply(row).haul().valid ? 1 : 0);
    table.text("sex", row -> fish.apply(row).sex());
    table.text("maturity", row -> fish.apply(row).stage());
    table.number("length", Column.Role.VALUE, Unit.CM, row -> fish.apply(row).length());
    table.add(Column.AGE, Column.Role.VALUE, Unit.NONE, row -> age(fish.apply(row)));
    table.number("weight", Column.Role.VALUE, Unit.G, row -> fish.apply(row).weight());
    table.number(
        "mature",
        Column.Role.VALUE,
        Unit.NONE,
        row -> options.isMature(fish.apply(row).stage()) ? 1 : 0);
    table.number(
        "immature",
        Column.Role.VALUE,
        Unit.NONE,
        row -> options.isImmature(fish.apply(row).stage()) ? 1 : 0);
    table.number("count", Column.Role.VALUE, Unit.NONE, row -> 1);
    return Table.of(table.columns);
  }

  private static Cell age(AgedFish fish) {
    return fish.plusGroup() && NumberText.isWhole(fish.age())
        ? Cell.age((int) fish.age(), true)
        : Cell.of(fish.age());
  }

  /** Returns each position below a size, as many times as it is to be repeated. */
  private static int[] repeated(int size, IntUnaryOperator times) {
    return IntStream.range(0, size)
        .flatMap(position -> IntStream.range(0, times.applyAsInt(position)).map(copy -> position))
        .toArray();
  }
}
