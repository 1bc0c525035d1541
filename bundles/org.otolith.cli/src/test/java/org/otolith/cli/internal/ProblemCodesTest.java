package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.language.internal.editor.CompletionProvider;
import org.otolith.language.internal.editor.EditProposal;
import org.otolith.language.internal.editor.EditorWorkspace;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/** Codes are documented and shown, and a problem carries as data what others need of it. */
class ProblemCodesTest {
  private static final Pattern FIRST_ARGUMENT =
      Pattern.compile(
          "\\b(?:error|warn|warning|note|fault|ProblemException|AssessmentException|Caution\\.(?:of|at))\\(([^,;]*+),");
  private static final Pattern CODE = Pattern.compile("(?:^|[?:])\\s*+\"([\\w-]++)\"");
  private static final String COPIED_YEAR =
      "year,1,2,3\n1990,100,80,50\n1991,110,85,55\n1992,110,85,55\n1993,105,82,52\n";

  @TempDir Path folder;

  @Test
  void theCodesInTheSourcesAreThoseInTheManual() throws IOException {
    // The core gives these two to what its callers make without a code.
    Set<String> used = new TreeSet<>(Set.of("other-caution", "other-failure"));
    try (Stream<Path> files = Files.walk(TestFiles.ROOT.resolve("bundles"))) {
      for (Path file : files.filter(ProblemCodesTest::isProductSource).toList()) {
        FIRST_ARGUMENT
            .matcher(Files.readString(file))
            .results()
            .flatMap(call -> CODE.matcher(call.group(1)).results())
            .forEach(code -> used.add(code.group(1)));
      }
    }
    List<String> listed =
        Pattern.compile("(?m)^\\| `([^`]+)` \\|")
            .matcher(Files.readString(TestFiles.ROOT.resolve("docs/problems.md")))
            .results()
            .map(row -> row.group(1))
            .toList();
    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(used)
        .allMatch(code -> code.matches("[a-z]+(-[a-z]+)+"));
  }

  private static boolean isProductSource(Path file) {
    String path = TestFiles.ROOT.relativize(file).toString().replace('\\', '/');
    return path.matches(
        "bundles/[^/]+/src/main/java/.*\\.java|bundles/org.otolith.ui/src/.*\\.java");
  }

  @Test
  void percentSignsAreNeverTakenForPlaceholders() {
    assertThat(Message.of("a 5% risk, or %s").text()).isEqualTo("a 5% risk, or %s");
    assertThat(Message.of("%s is 5%% of %s", "%d%s", 1234.5).text())
        .isEqualTo("%d%s is 5% of 1234.5");
  }

  @Test
  void aSuggestionIsDataAndCannotComeFromQuotedText() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"), "data a = 5 tons\ndata catches = 1\ndata b = catchs\n");
    assertThat(SpecBuilds.inMemory(spec).problems())
        .extracting(problem -> problem.suggestion().orElse(""))
        .containsExactly("tonnes", "catches");
    assertThat(Message.of("%s", "did you mean 'x'?").suggestion()).isEmpty();
  }

  private Path spec(String more) throws IOException {
    Files.writeString(folder.resolve("c.csv"), COPIED_YEAR);
    return Files.writeString(
        folder.resolve("s.assess"),
        "stock s { catch_numbers = csv('c.csv') natural_mortality = 0.2 }\n" + more);
  }

  @Test
  void theTerminalShowsAnAcknowledgementThatWorks() throws IOException {
    String statement = "acknowledge \"repeated-year: c.csv, catch_numbers, 1992\" because \"...\"";
    assertThat(CommandRun.of("check", spec("")).err()).contains("to accept it: " + statement);
    assertThat(CommandRun.of("build", spec(statement)).succeeded().err())
        .doesNotContain("warning:");
  }

  @Test
  void theManifestAndTheReportHoldTheCode() throws IOException {
    CommandRun.of("build", spec("")).succeeded();
    assertThat(written("manifest.json")).contains("\"code\": \"repeated-year\"");
    assertThat(written("report.html")).contains("<code>repeated-year</code>");
  }

  private String written(String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return Files.readString(files.filter(file -> file.endsWith(name)).findFirst().orElseThrow());
    }
  }

  @Test
  void completionWritesTheCodeForm() throws IOException {
    Path file = spec("acknowledge \"\" because \"copied\"");
    String text = Files.readString(file);
    EditorWorkspace workspace =
        new EditorWorkspace(MethodCatalogue.onClassPath(), new BuildEngine(), Map.of());
    assertThat(CompletionProvider.at(workspace, new SpecText(file, text), text.indexOf('"') + 1))
        .extracting(EditProposal::label)
        .containsExactly("repeated-year: c.csv, catch_numbers, 1992");
  }

  @Test
  void aBareCodeIsRefusedWithAnExample() throws IOException {
    assertThat(SpecBuilds.inMemory(spec("acknowledge 'repeated-year' because 'copied'")).problems())
        .filteredOn(Problem::isError)
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .contains("\"repeated-year: 1998\"");
  }
}
