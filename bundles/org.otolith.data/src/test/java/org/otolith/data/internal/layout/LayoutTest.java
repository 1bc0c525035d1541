package org.otolith.data.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.otolith.api.problem.Problems;
import org.otolith.api.problem.Severity;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.text.TextFile;

/** A random table, saved in a random mixture of the usual ways, reads as the clean one does. */
class LayoutTest {
  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Table read(String text, Problems problems) {
    return CsvReader.read(
        new TextFile(Path.of("x.csv"), text), Optional.empty(), TableOptions.DETECT, problems);
  }

  private static String written(double number, boolean comma, boolean grouped, Random random) {
    return Double.isNaN(number)
        ? pick(random, List.of("", "NA", "-"))
        : String.format(comma ? Locale.GERMANY : Locale.UK, grouped ? "%,.2f" : "%.2f", number);
  }

  private static List<List<String>> grid(String[][] values, String age, Random random) {
    String year = pick(random, List.of("year", "Year", " YEAR "));
    IntFunction<String> ages = i -> age + (i + 1) + (i == values[0].length - 1 ? "+" : "");
    int form = random.nextInt(3);
    List<List<String>> rows = new ArrayList<>();
    if (form == 0) {
      rows.add(
          Stream.concat(Stream.of(year), IntStream.range(0, values[0].length).mapToObj(ages))
              .toList());
      IntStream.range(0, values.length)
          .forEach(
              y ->
                  rows.add(
                      Stream.concat(Stream.of("" + (1990 + y)), Arrays.stream(values[y]))
                          .toList()));
    } else if (form == 1) {
      rows.add(
          Stream.concat(
                  Stream.of("Age"),
                  IntStream.range(0, values.length).mapToObj(y -> "" + (1990 + y)))
              .toList());
      IntStream.range(0, values[0].length)
          .forEach(
              a ->
                  rows.add(
                      Stream.concat(
                              Stream.of(ages.apply(a)), Arrays.stream(values).map(row -> row[a]))
                          .toList()));
    } else {
      rows.add(List.of(year, "age", "catch"));
      IntStream.range(0, values.length)
          .forEach(
              y ->
                  IntStream.range(0, values[0].length)
                      .forEach(
                          a -> rows.add(List.of("" + (1990 + y), ages.apply(a), values[y][a]))));
    }
    return rows;
  }

  @Property(seed = "1", tries = 2000)
  void anyMixtureOfHabitsGivesTheSameCells(@ForAll long seed) {
    Random random = new Random(seed);
    boolean comma = random.nextBoolean();
    boolean grouped = random.nextBoolean();
    String[][] values = new String[2 + random.nextInt(6)][2 + random.nextInt(6)];
    Map<String, Double> expected = new TreeMap<>();
    for (int y = 0; y < values.length; y++) {
      for (int a = 0; a < values[y].length; a++) {
        double number =
            y + a > 0 && random.nextInt(6) == 0
                ? Double.NaN
                : random.nextInt((int) Math.pow(10, 2 + random.nextInt(8))) / 100.0;
        values[y][a] = written(number, comma, grouped, random);
        expected.put((1990 + y) + " " + (a + 1) + (a == values[y].length - 1 ? "+" : ""), number);
      }
    }
    String separator = pick(random, List.of(",", ";", "\t", "|"));
    String margin = separator.repeat(random.nextInt(2));
    boolean quoted = random.nextBoolean();
    String text =
        pick(
                random,
                List.of(
                    "",
                    "Catch at age\n",
                    "Table 3: cod, 4VsW\n\n(thousands)\n",
                    separator + separator + "\n"))
            + grid(values, pick(random, List.of("", "age ", "Age_", "X")), random).stream()
                .map(
                    row ->
                        row.stream()
                            .map(
                                cell ->
                                    quoted || cell.contains(separator) ? '"' + cell + '"' : cell)
                            .collect(Collectors.joining(separator, margin, margin)))
                .map(line -> line + (random.nextInt(8) == 0 ? "\n\n" : "\n"))
                .collect(Collectors.joining())
            + pick(random, List.of("", "\nSource: logbooks\n", "* provisional\n"));
    Problems problems = new Problems();
    Optional<Table> read = problems.attempt(() -> read(text, problems));
    assertThat(problems.all()).as(text).allMatch(problem -> problem.severity() == Severity.NOTE);
    Table table = read.orElseThrow();
    Map<String, Double> cells = new TreeMap<>();
    for (int row = 0; row < expected.size(); row++) {
      cells.put(
          table.key(Column.YEAR).orElseThrow().cell(row).written()
              + " "
              + table.key(Column.AGE).orElseThrow().cell(row).written(),
          table.values().get(0).cell(row).number());
    }
    assertThat(cells).as(text).isEqualTo(expected);
  }

  @Property(seed = "1", tries = 5000)
  void decimalsAreRoundedAsJavaRoundsThem(@ForAll long digits, @ForAll byte scale) {
    String text = BigDecimal.valueOf(digits, Math.floorMod(scale, 20)).toPlainString();
    assertThat(NumberStyle.POINT.parse(text)).isEqualTo(Double.parseDouble(text));
    assertThat(NumberStyle.COMMA.parse(text.replace('.', ','))).isEqualTo(Double.parseDouble(text));
  }

  @Test
  void aFileThatIsSplitInStretchesKeepsEveryRowAndPlace() {
    int rows = 100_000;
    Table log =
        read(
            "haul,remark,catch\n"
                + IntStream.range(0, rows)
                    .mapToObj(i -> i + ",\"torn,\nand \"\"mended\"\"\"," + i + ".5\n")
                    .collect(Collectors.joining()),
            new Problems());
    List<Cell> catches = log.find("catch").orElseThrow().cells();
    assertThat(catches).hasSize(rows);
    assertThat(IntStream.range(0, rows))
        .allMatch(
            i -> catches.get(i).number() == i + 0.5 && catches.get(i).place().line() == 2 * i + 3);
  }
}
