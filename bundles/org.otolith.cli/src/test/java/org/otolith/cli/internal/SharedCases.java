package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Severity;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.State;

/** Writes a spec of steps and checks from the rows of the published cases, and builds it. */
abstract class SharedCases {
  @TempDir Path folder;
  final List<String> spec = new ArrayList<>();

  /** One line of a CSV file. */
  record Row(Map<String, String> cells) {
    String get(String column) {
      return Objects.requireNonNull(cells.get(column), column);
    }
  }

  static List<Row> rows(String file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(Run.shared("cases/" + file)).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<String> names = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            line ->
                new Row(
                    IntStream.range(0, names.size())
                        .boxed()
                        .collect(Collectors.toMap(names::get, line::get))))
        .toList();
  }

  static Row row(String file, String column, String key) throws IOException {
    return rows(file).stream().filter(row -> row.get(column).equals(key)).findFirst().orElseThrow();
  }

  void data(String name, String file, String unit) {
    spec.add(
        "data "
            + name
            + " = csv('"
            + Run.shared("cases/" + file)
            + "', units = [weight = "
            + unit
            + "])");
  }

  /** Gives its name. */
  String step(String method, String settings) {
    String name = "step" + spec.size();
    spec.add(method + " " + name + " { " + settings + " }");
    return name;
  }

  void check(String result, String expected) {
    spec.add("check " + result + " = " + expected);
  }

  void assertPasses(int checks) throws IOException {
    Build build = Run.inMemory(Files.write(folder.resolve("case.assess"), spec));
    assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
    assertThat(build.checks())
        .hasSize(checks)
        .extracting(CheckOutcome::state)
        .containsOnly(State.DONE);
  }

  /** For fits that are warned of, as their papers say. */
  void assertAgrees(int checks) throws IOException {
    Build build = Run.inMemory(Files.write(folder.resolve("case.assess"), spec));
    assertThat(build.problems()).noneMatch(Problem::isError);
    assertThat(build.checks())
        .hasSize(checks)
        .allMatch(check -> check.state() == State.DONE && check.caveats().isEmpty());
  }
}
