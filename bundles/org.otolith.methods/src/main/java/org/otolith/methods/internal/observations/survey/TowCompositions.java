package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.core.internal.observations.survey.SetsAtAge;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/**
 * The numbers at length and at age in each set, per standard tow. A length that a set lacks is 0.
 */
final class TowCompositions {
  private static final long MOST_CELLS = 50_000_000;

  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<RecordTable>> LENGTHS =
      DECLARED.optional(
          "lengths",
          RecordTable.TYPE,
          "The fish measured in each set, which is named by its columns set and, as needed, year,"
              + " stratum and those in by. "
              + MeasuredFishReader.ACROSS);
  static final Setting<Optional<AgeLengthKey>> KEY =
      DECLARED.optional(
          "key",
          SettingTypes.step(AgeLengthKey.KIND),
          "Turns lengths into ages. Its groups are columns of the lengths, or else of the sets.");

  /** The catch of each set at each length, from the shortest. */
  final Map<Cell, IntToDoubleFunction> atLength = new LinkedHashMap<>();

  private final double[] measured;
  private final int[] setOf;
  private final double[] lengths;
  private final double[] counts;
  private final RecordTable fish;
  private final SurveySets tows;
  private final LengthClasses classes;
  private final Optional<Ageing> ageing;

  /** A key, with the values that each row of fish and each set has in the key's columns. */
  private record Ageing(
      AgeLengthKey key, DistinctCombinations ofFish, DistinctCombinations ofSets) {
    AgeLengthKeys.Ages at(Lookup lookup) {
      Map<String, Cell> cells = new HashMap<>(ofFish.cells(lookup.ofFish));
      cells.putAll(ofSets.cells(lookup.ofSet));
      return key.at(column -> cells.getOrDefault(column, Cell.EMPTY), lookup.length);
    }
  }

  private record Lookup(int ofSet, int ofFish, double length) {}

  /** The fish of each set by age, and the catch at each age under its label. */
  record Aged(SetsAtAge sets, Map<Cell, IntToDoubleFunction> atAge) {}

  TowCompositions(Settings step, RecordTable fish, SurveySets tows, Problems problems) {
    this.fish = fish;
    this.tows = tows;
    classes = MeasuredFishReader.classes(step, problems);
    List<Column> names = namingColumns(step);
    setOf = join(names, problems);
    lengths = MeasuredFishReader.lengths(step, fish, problems);
    counts = MeasuredFishReader.counts(step, fish, problems);
    double[] sorted =
        Arrays.stream(lengths).distinct().map(classes::of).distinct().sorted().toArray();
    if ((long) sorted.length * tows.size() > MOST_CELLS) {
      throw new ProblemException(
          "limit-exceeded",
          fish.place(),
          "%s different lengths are too many for %s sets; gather them with length_width",
          sorted.length,
          tows.size());
    }
    double[][] numbers = new double[sorted.length][tows.size()];
    measured = new double[tows.size()];
    // Without a column such as sex, two counts of one length are a row entered twice.
    boolean once =
        MeasuredFishReader.countColumn(step, fish).isPresent()
            && fish.table().columns().size() == names.size() + 2
            && classes.width() == 0;
    for (int row = 0; row < lengths.length; row++) {
      int set = setOf[row];
      double[] bySet = numbers[Arrays.binarySearch(sorted, classes.of(lengths[row]))];
      if (once && bySet[set] > 0) {
        Column length = fish.column(step.get(MeasuredFishReader.LENGTH));
        fish.requireDistinct(Stream.concat(names.stream(), Stream.of(length)).toList());
      }
      bySet[set] += counts[row] * tows.factor(set);
      measured[set] += counts[row];
    }
    for (int i = 0; i < sorted.length; i++) {
      double[] bySet = numbers[i];
      atLength.put(Cell.of(sorted[i]), set -> bySet[set]);
    }
    ageing = step.get(KEY).map(key -> ageing(key, step.place(KEY), problems));
  }

  /** Returns the names of the columns that tell a set's survey and stratum. */
  private List<String> surveyAndStratum() {
    return Stream.concat(tows.surveys.names().stream(), Stream.of(tows.stratum.name())).toList();
  }

  /** Returns the columns of the lengths that name a set. */
  private List<Column> namingColumns(Settings step) {
    List<String> set =
        step.get(SurveySets.SET).stream().map(name -> tows.records.column(name).name()).toList();
    List<Column> columns = new ArrayList<>(fish.present(surveyAndStratum()));
    columns.removeIf(column -> set.contains(column.name()));
    step.get(SurveySets.SET).forEach(name -> columns.add(fish.column(name)));
    return columns;
  }

  /** Returns the set of each row of fish. */
  private int[] join(List<Column> columns, Problems problems) {
    List<String> names = columns.stream().map(Column::name).toList();
    List<Column> ofSets = NameColumns.matching(tows.records.present(names), columns);
    Map<List<String>, Integer> sets = new HashMap<>();
    for (int row = 0; row < tows.size(); row++) {
      if (sets.put(RowIndex.keyOf(ofSets, row), row) != null) {
        List<String> lacked =
            surveyAndStratum().stream().filter(name -> !names.contains(name)).toList();
        throw new ProblemException(
            "not-aligned",
            fish.place(),
            "several sets are %s, and the lengths do not say which they are of; give them a column"
                + " %s",
            DistinctCombinations.describe(ofSets, row),
            String.join(" or ", lacked));
      }
    }
    DistinctCombinations named =
        new DistinctCombinations(fish, NameColumns.matching(columns, ofSets), problems);
    int[] found = new int[named.keys().size()];
    List<Problem> strays = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      List<Cell> key = named.keys().get(i);
      found[i] = sets.getOrDefault(DistinctCombinations.keyOf(key), -1);
      if (found[i] < 0) {
        strays.add(
            Problem.error(
                "not-aligned",
                key.get(key.size() - 1).placeOr(fish.place()),
                "sets has no %s; add it there, or correct or filter out its lengths",
                DistinctCombinations.describe(names, key)));
      }
    }
    problems.addFolded(strays);
    problems.stopOnErrors();
    return IntStream.range(0, fish.size()).map(row -> found[named.of(row)]).toArray();
  }

  private Ageing ageing(AgeLengthKey key, Place place, Problems problems) {
    List<Column> ofFish = new ArrayList<>();
    List<Column> ofSets = new ArrayList<>();
    for (String name : key.by()) {
      // What names a survey is the same in the sets, which are far fewer rows to read.
      if (!tows.surveys.names().contains(name) && fish.has(name)) {
        ofFish.add(fish.column(name));
      } else if (tows.records.has(name)) {
        ofSets.add(tows.records.column(name));
      } else {
        throw new ProblemException(
            "not-aligned",
            place,
            "the key is by %s, which neither the lengths nor the sets have; add that column, or"
                + " make a key without it",
            name);
      }
    }
    return new Ageing(
        key,
        new DistinctCombinations(fish, ofFish, problems),
        new DistinctCombinations(tows.records, ofSets, problems));
  }

  /** Returns the fish that were really measured in a set. */
  double measured(int set) {
    return measured[set];
  }

  double total(int set) {
    return measured[set] * tows.factor(set);
  }

  /** Turns the lengths into ages, if there is a key. */
  Optional<Aged> aged() {
    return ageing.map(this::aged);
  }

  private Aged aged(Ageing keyed) {
    List<Cell> labels = keyed.key.ages();
    SetsAtAge sets = new SetsAtAge(labels.size(), tows.size());
    Map<Lookup, AgeLengthKeys.Ages> known = new HashMap<>();
    for (int row = 0; row < lengths.length; row++) {
      if (counts[row] > 0) {
        int set = setOf[row];
        Lookup lookup = new Lookup(keyed.ofSets.of(set), keyed.ofFish.of(row), lengths[row]);
        AgeLengthKeys.Ages ages = known.computeIfAbsent(lookup, keyed::at);
        sets.add(set, counts[row] * tows.factor(set), classes.of(lengths[row]), ages);
      }
    }
    Map<Cell, IntToDoubleFunction> atAge = new LinkedHashMap<>();
    for (int age = 0; age < labels.size(); age++) {
      atAge.put(labels.get(age), sets.atAge(age));
    }
    return new Aged(sets, atAge);
  }
}
