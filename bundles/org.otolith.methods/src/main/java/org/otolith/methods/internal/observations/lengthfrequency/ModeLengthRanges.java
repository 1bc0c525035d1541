package org.otolith.methods.internal.observations.lengthfrequency;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The lengths over which each mode of each sample is fitted. */
final class ModeLengthRanges {
  /** The lengths of one age, both ends included. */
  record Lengths(int age, double from, double to, Place place) {}

  /** A list or a table, which gives the lengths of each sample once the samples are known. */
  interface Source {
    Function<Group, List<Lengths>> read(RecordGroups samples, Problems problems);
  }

  private static final String EXAMPLE = "[1 = 12..22, 2 = 25..32]";
  private static final SettingType<Source> LIST =
      ValueType.of(
          "a list such as " + EXAMPLE,
          value -> value instanceof Value.Items,
          ModeLengthRanges::fromList);
  static final SettingType<Source> TYPE =
      LIST.or(
          RecordTable.TYPE.map(records -> (samples, found) -> fromTable(records, samples, found)));

  private final Function<Group, List<Lengths>> bySample;

  ModeLengthRanges(Source source, Place place, RecordGroups samples, Problems problems) {
    bySample = source.read(samples, problems);
    for (Group sample : samples.all()) {
      List<Lengths> modes = of(sample);
      if (modes.isEmpty()) {
        problems.error(
            "too-few-data",
            place,
            "%sno mode is given; add one, or filter the sample out",
            sample.about());
      }
      for (int i = 1; i < modes.size(); i++) {
        Lengths younger = modes.get(i - 1);
        Lengths older = modes.get(i);
        if (older.from <= younger.from || older.age == younger.age) {
          problems.error(
              "inconsistent-values",
              older.place,
              "the lengths of age %s must start above those of age %s; correct them",
              older.age,
              younger.age);
        }
      }
    }
  }

  /** Returns the lengths of a sample's modes, from the youngest. */
  List<Lengths> of(Group sample) {
    return bySample.apply(sample).stream().sorted(Comparator.comparingInt(Lengths::age)).toList();
  }

  private static Source fromList(LocatedValue list, String setting) {
    Map<ListKey, Span> spans =
        ValueType.of(SettingTypes.keyed(SettingTypes.RANGE, EXAMPLE)).read(list, setting);
    List<Lengths> modes = new ArrayList<>();
    spans.forEach(
        (key, span) -> {
          if (!key.text().matches("\\d{1,3}")) {
            throw new ProblemException(
                "out-of-range", key.place(), "a mode is named by its age, such as 1; correct it");
          }
          modes.add(
              new Lengths(Integer.parseInt(key.text()), span.first(), span.last(), key.place()));
        });
    return (samples, problems) -> sample -> modes;
  }

  private static Function<Group, List<Lengths>> fromTable(
      RecordTable records, RecordGroups samples, Problems problems) {
    Bounds whole = new Bounds(age -> NumberText.isWhole(age) && age >= 0, "of whole years");
    double[] ages = records.numbers(records.column(Column.AGE), whole, problems);
    Column starts = records.column("from");
    double[] from = records.numbers(starts, Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    double[] to =
        records.numbers(records.column("to"), Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    List<Column> keys = NameColumns.of(records.present(samples.names()));
    records.requireDistinct(
        Stream.concat(keys.stream(), Stream.of(records.column(Column.AGE))).toList());
    Map<List<String>, List<Lengths>> byKey = new HashMap<>();
    for (int row = 0; row < records.size(); row++) {
      Place place = records.placeOf(starts, row);
      if (from[row] >= to[row]) {
        problems.error("inconsistent-values", place, "from must be below to; correct it");
      }
      Lengths lengths = new Lengths((int) ages[row], from[row], to[row], place);
      byKey.computeIfAbsent(RowIndex.keyOf(keys, row), key -> new ArrayList<>()).add(lengths);
    }
    return sample -> {
      Stream<Cell> cells =
          keys.stream().map(key -> sample.key().get(samples.names().indexOf(key.name())));
      return byKey.getOrDefault(cells.map(Cell::key).toList(), List.of());
    };
  }
}
