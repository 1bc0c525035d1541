package org.otolith.methods.internal.observations.lengthfrequency;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordTable;

/** The lengths over which each mode of each sample is fitted. */
final class ModeLengthRanges {
  /** Those of one age, both ends included. */
  record Lengths(int age, double from, double to, Place place) {}

  /** Gives a sample's lengths from the keys of the samples, and its own. */
  private interface Source {
    Map<RecordGroups.Group, List<Lengths>> read(RecordGroups samples, Problems problems);
  }

  private static final SettingType<Source> LIST =
      ValueType.of(
          "a list such as [1 = 12..22, 2 = 25..32]",
          value -> value instanceof Value.Items,
          (located, setting) -> {
            List<Lengths> all = new ArrayList<>();
            ValueType.of(SettingTypes.keyed(SettingTypes.RANGE, "[1 = 12..22, 2 = 25..32]"))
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
              RecordTable.TYPE.<Source>map(
                  records -> (samples, problems) -> fromTable(records, samples, problems))),
          "The lengths to fit for each age, as they are labelled. A table has the columns age, from"
              + " and to, and any of the samples' keys.");

  private final Map<RecordGroups.Group, List<Lengths>> bySample;

  ModeLengthRanges(Settings step, RecordGroups samples, Problems problems) {
    bySample = step.get(SETTING).read(samples, problems);
    for (RecordGroups.Group sample : samples.all()) {
      List<Lengths> own = of(sample);
      if (own.isEmpty()) {
        problems.error(
            "too-few-data",
            step.place(SETTING),
            "%sno mode is given; add one, or filter the sample out",
            RecordGroups.about(sample.label()));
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
  List<Lengths> of(RecordGroups.Group sample) {
    return bySample.getOrDefault(sample, List.of()).stream()
        .sorted(Comparator.comparingInt(Lengths::age))
        .toList();
  }

  private static Map<RecordGroups.Group, List<Lengths>> fromTable(
      RecordTable records, RecordGroups samples, Problems problems) {
    Function<String, Column> column =
        name -> records.column(new ColumnName(name, name, records.place()));
    double[] ages =
        records.numbers(
            column.apply(Column.AGE),
            Unit.NONE,
            new Bounds(age -> NumberText.isWhole(age) && age >= 0, "of whole years"),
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
