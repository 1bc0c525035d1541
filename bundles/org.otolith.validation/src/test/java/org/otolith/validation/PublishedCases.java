package org.otolith.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.language.testing.GeneratedSpec;

/** Writes a spec of steps and checks from the rows of the published cases, and builds it. */
abstract class PublishedCases extends GeneratedSpec {
  /** One line of a CSV file. */
  record Row(Map<String, String> cells) {
    String get(String column) {
      return Objects.requireNonNull(cells.get(column), column);
    }
  }

  static List<Row> rows(String file) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(OutsideData.file("cases/" + file)).stream()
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
            + OutsideData.file("cases/" + file)
            + "', units = [weight = "
            + unit
            + "])");
  }
}
