package org.otolith.methods.internal.frequency;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.biology.Datum;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;

/** What the results of methods that work by group have in common. */
public final class Results {
  /** Ends the caption of a figure with a panel for each group. */
  public static final String SHOWN = " Of many groups, the last 12 are shown.";

  private static final int MOST_PANELS = 12;
  private static final int MOST_DOTS = 1500;

  private Results() {}

  /** Those of their columns. */
  public static Set<String> names(List<TableSpec> tables) {
    return tables.stream()
        .flatMap(table -> table.columns().stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toSet());
  }

  /** A row of these keys and then these numbers. */
  public static Cell[] row(List<Cell> key, double... numbers) {
    return Stream.concat(key.stream(), Arrays.stream(numbers).mapToObj(Cell::of))
        .toArray(Cell[]::new);
  }

  public static <T> List<T> with(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** Starts a message about a group. */
  public static String about(String label) {
    return label.isEmpty() ? "" : "for " + label + ", ";
  }

  /** The groups that get a panel. */
  public static <T> List<T> shown(List<T> groups) {
    return groups.subList(Math.max(0, groups.size() - MOST_PANELS), groups.size());
  }

  /** Dots, evenly thinned if there are too many to draw. */
  public static Layer dots(String label, List<Datum> data) {
    List<Point> all = data.stream().map(one -> new Point(one.x(), one.y())).distinct().toList();
    int stride = 1 + all.size() / MOST_DOTS;
    return Layer.of(
        Layer.Mark.POINTS,
        label,
        IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get).toList());
  }

  /** Ages or lengths at which to predict: a range, or a list. */
  public static Type<List<Double>> steps(Unit unit) {
    return Type.of(
            "a range such as 1..10",
            value -> value instanceof Value.Range,
            (located, setting) -> {
              Span span = Types.RANGE.read(located, setting);
              if (span.first() < 0 || span.last() > 9999) {
                throw located.error("'" + setting + "' must lie from 0 to 9999; correct it");
              }
              return span.stream().mapToObj(one -> (double) one).toList();
            })
        .or(
            Types.some(Types.number(unit, Bounds.between(0, 9999)))
                .map(list -> list.stream().sorted().distinct().toList()));
  }

  /** Each whole number from one to the other. */
  public static List<Double> wholes(double first, double last) {
    return IntStream.rangeClosed((int) first, (int) last).mapToObj(one -> (double) one).toList();
  }
}
