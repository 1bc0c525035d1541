package org.otolith.methods.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.SpecBuilds;

/** The text of the files, as the Lowestoft format lays it out. */
class LowestoftExportMethodTest {
  @TempDir Path folder;

  @Test
  void eachFileHasItsTypeYearsAgesAndValues() throws IOException {
    Files.writeString(folder.resolve("c.csv"), "year,1,2\n1990,100,50\n1991,80,40\n");
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"),
            "stock s { catch_numbers = csv('c.csv')  natural_mortality = 0.25 }\n"
                + "export_lowestoft files { stock = s }");
    Map<String, List<String>> belowTitles =
        SpecBuilds.inMemory(spec)
            .step("files")
            .orElseThrow()
            .result()
            .orElseThrow()
            .files()
            .stream()
            .collect(
                Collectors.toMap(
                    file -> file.spec().name(),
                    file ->
                        file.text()
                            .lines()
                            .skip(1)
                            .map(line -> line.replaceAll("\\s+", " "))
                            .toList()));
    assertThat(belowTitles.get("index.txt")).startsWith("1", "canum.txt", "natmor.txt");
    assertThat(belowTitles.get("canum.txt"))
        .containsExactly("1 2", "1990 1991", "1 2", "1", "100 50", "80 40");
    assertThat(belowTitles.get("natmor.txt"))
        .containsExactly("1 5", "1990 1991", "1 2", "1", "0.25 0.25", "0.25 0.25");
  }
}
