package org.otolith.methods.internal.frequency;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.records.Records;

/** The lengths over which each mode of each sample is fitted. */
final class ModeRanges {
  /** Those of one age, both ends included. */
  record Lengths(int age, double from, double to, Place place) {}

  /** Gives a sample's lengths from the keys of the samples, and its own. */
  private interface Source {
    Map<Groups.Group, List<Lengths>> read(Groups samples, Problems problems);
  }

  private static final Type<Source> LIST =
      Type.of(
          "a list such as [1 = 12..22, 2 = 25..32]",
          value -> value instanceof Value.Items,
          (located, setting) -> {
            List<Lengths> all = new ArrayList<>();
            Types.keyed(Types.RANGE, "[1 = 12..22, 2 = 25..32]")
                .read(located, setting)
                .forEach(
                    (key, span) -> {
                      if (!key.text().matches("\\d{1,3}")) {
                        throw new ProblemException(
                            "out-of-range",
                            key.place(),
                            "a mode is named by its age, such as 1; correct it");
                      }
                      all.add(
                          new Lengths(
                              Integer.parseInt(key.text()),
                              span.first(),
                              span.last(),
                              key.place()));
                    });
            return (samples, problems) ->
                samples.all().stream().collect(Collectors.toMap(sample -> sample, any -> all));
          });

  static final Setting<Source> SETTING =
      Setting.required(
          "modes",
          LIST.or(
              Records.TYPE.<Source>map(
                  records -> (samples, problems) -> fromTable(records, samples, problems))),
          "The lengths to fit for each age, as they are labelled. A table has the columns age, from"
              + " and to, and any of the samples' keys.");

  private final Map<Groups.Group, List<Lengths>> bySample;

  ModeRanges(Settings step, Groups samples, Problems problems) {
    bySample = step.get(SETTING).read(samples, problems);
    for (Groups.Group sample : samples.all()) {
      List<Lengths> own = of(sample);
      if (own.isEmpty()) {
        problems.error(
            "too-few-data",
            step.place(SETTING),
            "%sno mode is given; add one, or filter the sample out",
            Groups.about(sample.label()));
      }
      for (int i = 1; i < own.size(); i++) {
        if (own.get(i).from <= own.get(i - 1).from || own.get(i).age == own.get(i - 1).age) {
          problems.error(
              "inconsistent-values",
              own.get(i).place,
              "the lengths of age %s must start above those of age %s; correct them",
              own.get(i).age,
              own.get(i - 1).age);
        }
      }
    }
  }

  /** Youngest first. */
  List<Lengths> of(Groups.Group sample) {
    return bySample.getOrDefault(sample, List.of()).stream()
        .sorted(Comparator.comparingInt(Lengths::age))
        .toList();
  }

  private static Map<Groups.Group, List<Lengths>> fromTable(
      Records records, Groups samples, Problems problems) {
    Function<String, Column> column =
        name -> records.column(new ColumnName(name, name, records.place()));
    double[] ages =
        records.numbers(
            column.apply(Column.AGE),
            Unit.NONE,
            new Bounds(age -> Numbers.isWhole(age) && age >= 0, "of whole years"),
            true,
            problems);
    double[] from =
        records.numbers(column.apply("from"), Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    double[] to = records.numbers(column.apply("to"), Unit.CM, Bounds.NOT_NEGATIVE, true, problems);
    List<Integer> shared =
        IntStream.range(0, samples.keys().size())
            .filter(i -> records.find(samples.keys().get(i).name()).isPresent())
            .boxed()
            .toList();
    List<Column> keys =
        shared.stream().map(i -> column.apply(samples.keys().get(i).name())).toList();
    new RowIndex(
        records.table(),
        Stream.concat(keys.stream(), Stream.of(column.apply(Column.AGE))).toList(),
        records.place());
    Map<List<String>, List<Lengths>> byKey = new HashMap<>();
    for (int row = 0; row < records.size(); row++) {
      Place place = records.placeOf(column.apply("from"), row);
      if (from[row] >= to[row]) {
        problems.error("inconsistent-values", place, "from must be below to; correct it");
      }
      byKey
          .computeIfAbsent(RowIndex.keyOf(keys, row), any -> new ArrayList<>())
          .add(new Lengths((int) ages[row], from[row], to[row], place));
    }
    return samples.all().stream()
        .collect(
            Collectors.toMap(
                sample -> sample,
                sample ->
                    byKey.getOrDefault(
                        shared.stream().map(i -> sample.key().get(i).key()).toList(), List.of())));
  }
}
