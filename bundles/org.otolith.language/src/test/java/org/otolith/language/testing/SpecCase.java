package org.otolith.language.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.run.BuildOutcome;

/**
 * A small spec in a cases folder. "=== name" starts a case and "--- file" another file of it. Each
 * "! severity: words" is one expected problem, and the marks in the files are their places in
 * order. A case has no other error or warning. "~ step: words" expects the reason why a step is not
 * final, and "~ step: final" expects none. What precedes a file's first case is in them all.
 */
public record SpecCase(String name, String common, String own) {
  private static final String MARK = "\u00bb";
  private static final String SPEC = "spec.assess";

  /** The cases in src/test/cases of a module. */
  public static List<SpecCase> of(String module) throws IOException {
    List<SpecCase> cases = new ArrayList<>();
    try (Stream<Path> files =
        Files.list(TestFiles.ROOT.resolve("bundles/" + module + "/src/test/cases"))) {
      for (Path file : files.sorted().toList()) {
        List<String> parts = List.of(Files.readString(file).split("(?m)^=== "));
        for (String part : parts.subList(1, parts.size())) {
          String name = file.getFileName() + ": " + part.lines().findFirst().orElseThrow();
          cases.add(new SpecCase(name, parts.get(0), part.substring(part.indexOf('\n') + 1)));
        }
      }
    }
    return cases;
  }

  /** One test for each case of a module. */
  public static Stream<DynamicTest> tests(String module, Path folder) throws IOException {
    return of(module).stream()
        .map(specCase -> DynamicTest.dynamicTest(specCase.name(), () -> specCase.run(folder)));
  }

  /** Builds the case below a folder, and asserts that it has just the expected problems. */
  public BuildOutcome run(Path folder) throws IOException {
    Map<String, String> files = files(common);
    files(own)
        .forEach(
            (file, text) ->
                files.merge(
                    file, text, (before, after) -> file.equals(SPEC) ? before + after : after));
    Path place = Files.createTempDirectory(folder, "case");
    List<String> marks = new ArrayList<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(place.resolve(file.getKey()).getParent());
      Files.writeString(place.resolve(file.getKey()), file.getValue().replace(MARK, ""));
      List<String> lines = file.getValue().lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        for (String line = lines.get(i); line.contains(MARK); line = line.replaceFirst(MARK, "")) {
          marks.add(file.getKey() + ":" + (i + 1) + ":" + (line.indexOf(MARK) + 1));
        }
      }
    }
    BuildOutcome build = SpecBuilds.inMemory(place.resolve(SPEC));
    List<String> found =
        build.problems().stream()
            .filter(problem -> problem.severity() != Severity.NOTE)
            .map(
                problem ->
                    problem.place().file().getFileName()
                        + ":"
                        + problem.place().line()
                        + ":"
                        + problem.place().column()
                        + " "
                        + problem.severity().label()
                        + ": "
                        + problem.message())
            .toList();
    List<String[]> expected =
        own.lines()
            .filter(line -> line.startsWith("! "))
            .map(line -> line.substring(2).split(": ", 2))
            .toList();
    assertThat(found).as(name).hasSameSizeAs(expected).hasSameSizeAs(marks);
    for (int i = 0; i < expected.size(); i++) {
      String start = marks.get(i) + " " + expected.get(i)[0];
      String words = expected.get(i)[1];
      assertThat(found)
          .as(name + ": " + start + ": " + words)
          .anyMatch(problem -> problem.startsWith(start) && problem.contains(words));
    }
    assertThat(expected.size() + build.checks().size()).as(name + " expects nothing").isPositive();
    own.lines()
        .filter(line -> line.startsWith("~ "))
        .forEach(line -> assertCaveat(build, line.substring(2).split(": ", 2)));
    assertThat(build.crashes()).as(name).isEmpty();
    return build;
  }

  private void assertCaveat(BuildOutcome build, String[] stepAndWords) {
    List<String> caveats = build.step(stepAndWords[0]).orElseThrow().caveats();
    if (stepAndWords[1].equals("final")) {
      assertThat(caveats).as(name).isEmpty();
    } else {
      assertThat(caveats).as(name).anyMatch(caveat -> caveat.contains(stepAndWords[1]));
    }
  }

  private static Map<String, String> files(String text) {
    Map<String, String> files = new LinkedHashMap<>(Map.of(SPEC, ""));
    String current = SPEC;
    for (String line :
        text.lines()
            .filter(row -> !row.startsWith("! ") && !row.startsWith("~ ") && !row.isEmpty())
            .toList()) {
      if (line.startsWith("--- ")) {
        current = line.substring(4);
        files.put(current, "");
      } else {
        files.merge(current, line + "\n", String::concat);
      }
    }
    return files;
  }
}
