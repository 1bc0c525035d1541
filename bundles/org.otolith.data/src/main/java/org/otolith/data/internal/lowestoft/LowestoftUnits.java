package org.otolith.data.internal.lowestoft;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/**
 * Reconciles the units that InterCatch files state with those that a spec declares for the other
 * files. A table whose file states no unit has {@link Unit#NONE} until it meets one that does.
 */
final class LowestoftUnits {
  private final List<LowestoftOptions.DeclaredUnit> declared;
  private final Problems problems;
  private final Set<LowestoftOptions.DeclaredUnit> applied = new HashSet<>();

  LowestoftUnits(List<LowestoftOptions.DeclaredUnit> declared, Problems problems) {
    this.declared = declared;
    this.problems = problems;
  }

  static Unit of(Table table) {
    return table.values().get(0).unit();
  }

  static Table labelled(Table table, Unit unit) {
    return table.map(column -> column.role() == Column.Role.VALUE ? column.in(unit) : column);
  }

  /**
   * Returns a table in a unit that it shares with the tables to which it will be added or joined.
   */
  Table matching(
      Table table, Collection<Table> companions, String name, Unit usual, Place namedAt) {
    if (companions.stream().allMatch(companion -> of(companion) == of(table))) {
      return table;
    }
    if (of(table) != Unit.NONE) {
      of(table).require(usual, table.placeOfRow(0, namedAt), name);
      return converted(table, usual);
    }
    Optional<LowestoftOptions.DeclaredUnit> given = declaredFor(name).reduce((first, last) -> last);
    if (given.isPresent()) {
      given.get().unit().require(usual, given.get().place(), name);
      declaredFor(name).forEach(applied::add);
    } else {
      problems.note(
          "file-unit",
          Place.startOf(table.placeOfRow(0, namedAt).file()),
          "this file states no unit, and is taken to be in %s beside the InterCatch files; if it is"
              + " not, declare its unit in lowestoft(...)",
          usual.symbol());
    }
    return converted(
        labelled(table, given.map(LowestoftOptions.DeclaredUnit::unit).orElse(usual)), usual);
  }

  private Stream<LowestoftOptions.DeclaredUnit> declaredFor(String name) {
    return declared.stream()
        .filter(
            unit ->
                LowestoftQuantityCode.measure(unit.table())
                    .equals(LowestoftQuantityCode.measure(name)));
  }

  /** Fails if a declared unit serves no file and contradicts the unit that a file states. */
  void refuseContradictions(Map<String, Table> tables) {
    tables.forEach(
        (name, table) -> {
          if (of(table) == Unit.NONE) {
            declaredFor(name).forEach(applied::add);
          }
        });
    tables.forEach(
        (name, table) ->
            declaredFor(name)
                .filter(unit -> !applied.contains(unit) && unit.unit() != of(table))
                .findFirst()
                .ifPresent(
                    unit -> {
                      throw new ProblemException(
                          "wrong-unit",
                          unit.place(),
                          "the InterCatch file states its unit as %s, and not %s; remove the unit"
                              + " here",
                          of(table).symbol(),
                          unit.unit().symbol());
                    }));
  }

  /** Returns stated numbers in thousands and stated grams in kg, as a stock shows them. */
  static Table asShown(Table table) {
    if (of(table).dimension() == Unit.Dimension.COUNT) {
      return converted(table, Unit.THOUSANDS);
    }
    return of(table) == Unit.G ? converted(table, Unit.KG) : table;
  }

  /** Converts in decimal arithmetic, so that 188.7 g is the same number as a written 0.1887 kg. */
  private static Table converted(Table table, Unit wanted) {
    BigDecimal factor = BigDecimal.valueOf(of(table).convert(1, wanted));
    UnaryOperator<Cell> convert =
        cell ->
            cell.isNumber()
                ? Cell.of(BigDecimal.valueOf(cell.number()).multiply(factor).doubleValue())
                    .at(cell.place())
                : cell;
    return table.map(
        column ->
            column.role() == Column.Role.VALUE
                ? column.holding(column.cells().stream().map(convert).toList()).in(wanted)
                : column);
  }
}
