package org.otolith.methods.internal.observations.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordTable;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/**
 * The numbers at length and at age in each set, per standard tow. A length that a set lacks is 0.
 */
final class SetCompositions {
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
  private static final long MOST_CELLS = 50_000_000;

  final List<Cell> lengths;
  private final double[][] atLength;
  private final double[] measured;
  private final int[] setOf;
  private final double[] written;
  private final double[] counts;
  private final RecordTable fish;
  private final SurveySets tows;
  private final LengthClasses classes;
  private final Optional<Ageing> ageing;

  /** A key, with each row's cells in those of its columns that the lengths have. */
  private record Ageing(
      AgeLengthKey key, List<String> own, DistinctCombinations groups, DistinctCombinations sets) {}

  /** The fish of each set by age, with the unaged last, and those at lengths without otoliths. */
  static final class Aged {
    final List<Cell> ages;
    final double[][] atAge;
    final Map<Integer, Map<AgeLengthKeyGaps.Gap, Double>> gaps = new HashMap<>();

    private Aged(List<Cell> ages, int sets) {
      this.ages = ages;
      atAge = new double[ages.size() + 1][sets];
    }
  }

  SetCompositions(Settings step, RecordTable fish, SurveySets tows, Problems problems) {
    this.fish = fish;
    this.tows = tows;
    classes = MeasuredFishReader.classes(step, problems);
    List<Column> names = naming(step);
    setOf = join(names, problems);
    written = MeasuredFishReader.lengths(step, fish, problems);
    counts = MeasuredFishReader.counts(step, fish, problems);
    double[] sorted =
        Arrays.stream(written).distinct().map(classes::of).distinct().sorted().toArray();
    if ((long) sorted.length * tows.size() > MOST_CELLS) {
      throw new ProblemException(
          "limit-exceeded",
          fish.place(),
          "%s different lengths are too many for %s sets; gather them with length_width",
          sorted.length,
          tows.size());
    }
    lengths = Arrays.stream(sorted).mapToObj(Cell::of).toList();
    atLength = new double[sorted.length][tows.size()];
    measured = new double[tows.size()];
    // With no column such as sex to tell them apart, two counts of one length are a row entered
    // twice.
    boolean once =
        MeasuredFishReader.countColumn(step, fish).isPresent()
            && fish.table().columns().size() == names.size() + 2
            && classes.width() == 0;
    for (int row = 0; row < written.length; row++) {
      double[] own = atLength[Arrays.binarySearch(sorted, classes.of(written[row]))];
      if (once && own[setOf[row]] > 0) {
        new RowIndex(
            fish.table(),
            Stream.concat(
                    names.stream(), Stream.of(fish.column(step.get(MeasuredFishReader.LENGTH))))
                .toList(),
            fish.place());
      }
      own[setOf[row]] += counts[row] * tows.factor(setOf[row]);
      measured[setOf[row]] += counts[row];
    }
    ageing = step.get(KEY).map(key -> ageing(key, step.place(KEY), problems));
  }

  /** The columns of the lengths that name a set. */
  private List<Column> naming(Settings step) {
    Column set = tows.records.column(step.get(SurveySets.SET));
    Stream<Column> shared =
        Stream.concat(tows.surveys.names().stream(), Stream.of(tows.stratum.name()))
            .filter(name -> !name.equals(set.name()))
            .flatMap(name -> fish.find(name).stream());
    return Stream.concat(shared, Stream.of(fish.column(step.get(SurveySets.SET)))).toList();
  }

  private int[] join(List<Column> columns, Problems problems) {
    List<String> names = columns.stream().map(Column::name).toList();
    List<Column> ofSets =
        names.stream().map(name -> tows.records.find(name).orElseThrow()).toList();
    Map<List<String>, Integer> sets = new HashMap<>();
    for (int row = 0; row < tows.size(); row++) {

      if (sets.put(RowIndex.keyOf(ofSets, row), row) != null) {
        List<String> lacked =
            Stream.concat(tows.surveys.names().stream(), Stream.of(tows.stratum.name()))
                .filter(name -> !names.contains(name))
                .toList();
        throw new ProblemException(
            "not-aligned",
            fish.place(),
            "several sets are %s, and the lengths do not say which they are of; give them a column"
                + " %s",
            DistinctCombinations.describe(ofSets, row),
            String.join(" or ", lacked));
      }
    }
    DistinctCombinations named = new DistinctCombinations(fish, columns, problems);
    int[] found =
        named.keys().stream()
            .mapToInt(key -> sets.getOrDefault(DistinctCombinations.keyOf(key), -1))
            .toArray();
    problems.addFolded(
        IntStream.range(0, found.length)
            .filter(i -> found[i] < 0)
            .mapToObj(named.keys()::get)
            .map(
                key ->
                    Problem.error(
                        "not-aligned",
                        key.get(key.size() - 1).placeOr(fish.place()),
                        "sets has no %s; add it there, or correct or filter out its lengths",
                        DistinctCombinations.describe(names, key)))
            .toList());
    problems.stopOnErrors();
    return IntStream.range(0, fish.size()).map(row -> found[named.of(row)]).toArray();
  }

  private Ageing ageing(AgeLengthKey key, Place place, Problems problems) {
    // What names a survey is the same in the sets, which are far fewer rows to read.
    Predicate<String> ofSurvey =
        name -> tows.surveys.keys().stream().anyMatch(column -> column.name().equals(name));
    List<String> own =
        key.by().stream()
            .filter(name -> !ofSurvey.test(name) && fish.find(name).isPresent())
            .toList();
    List<Column> ofSets =
        key.by().stream()
            .filter(name -> !own.contains(name))
            .map(
                name ->
                    tows.records
                        .find(name)
                        .orElseThrow(
                            () ->
                                new ProblemException(
                                    "not-aligned",
                                    place,
                                    "the key is by %s, which neither the lengths nor the sets have;"
                                        + " add that column, or make a key without it",
                                    name)))
            .toList();
    return new Ageing(
        key,
        own,
        new DistinctCombinations(
            fish, own.stream().map(name -> fish.find(name).orElseThrow()).toList(), problems),
        new DistinctCombinations(tows.records, ofSets, problems));
  }

  double at(int length, int set) {
    return atLength[length][set];
  }

  /** The fish that were really measured in a set. */
  double measured(int set) {
    return measured[set];
  }

  double total(int set) {
    return measured[set] * tows.factor(set);
  }

  /** Empty without a key. */
  Optional<Aged> aged() {
    return ageing.map(this::apply);
  }

  private Aged apply(Ageing how) {
    record Lookup(int ofSet, int ofFish, double length) {}
    Aged aged = new Aged(how.key.ages(), tows.size());
    Map<Lookup, AgeLengthKey.Ages> known = new HashMap<>();
    for (int row = 0; row < written.length; row++) {
      if (counts[row] > 0) {
        int set = setOf[row];
        double number = counts[row] * tows.factor(set);
        AgeLengthKey.Ages ages =
            known.computeIfAbsent(
                new Lookup(how.sets.of(set), how.groups.of(row), written[row]),
                one -> how.key.at(group(how, one.ofSet, one.ofFish), one.length));
        double[] shares = ages.shares();
        for (int age = 0; age < shares.length; age++) {
          if (shares[age] > 0) {
            aged.atAge[age][set] += number * shares[age];
          }
        }
        if (ages.source() != AgeLengthKey.Source.OWN) {
          aged.gaps
              .computeIfAbsent(set, any -> new HashMap<>())
              .merge(
                  new AgeLengthKeyGaps.Gap(classes.of(written[row]), ages.source()),
                  number,
                  Double::sum);
          aged.atAge[shares.length][set] +=
              ages.source() == AgeLengthKey.Source.UNAGED ? number : 0;
        }
      }
    }
    return aged;
  }

  private static List<Cell> group(Ageing how, int ofSet, int ofFish) {
    Iterator<Cell> sets = how.sets.keys().get(ofSet).iterator();
    Iterator<Cell> own = how.groups.keys().get(ofFish).iterator();
    return how.key.by().stream().map(name -> (how.own.contains(name) ? own : sets).next()).toList();
  }
}
