package org.otolith.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.method.Declaration;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;
import org.otolith.report.internal.reference.MethodReference;

/** The manual stays true: its examples run, and its reference is what the declarations give. */
class DocsTest {
  @TempDir Path folder;

  @Test
  void theMethodReferenceIsUpToDate() throws IOException {
    Map<String, String> pages = new TreeMap<>();
    try (Stream<Path> files = Files.list(TestFiles.ROOT.resolve("docs/methods"))) {
      for (Path file : files.toList()) {
        pages.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    assertThat(pages)
        .as("run ./otolith methods --pages docs/methods")
        .isEqualTo(MethodReference.pages(MethodCatalogue.onClassPath()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/language.md", "docs/tutorial.md"})
  void theExamplesOfAPageBuildAsOneSpec(String page) throws IOException {
    String spec = TestFiles.codeBlocks(page, "assess");
    assertThat(spec).contains("stock ");
    assertBuilds(spec);
  }

  @Test
  void theValidationPageCoversEveryMethod() throws IOException {
    assertThat(Files.readString(TestFiles.ROOT.resolve("docs/validation.md")))
        .contains(
            MethodCatalogue.onClassPath().declarations().stream()
                .map(declaration -> "`" + declaration.name() + "`")
                .toList());
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.walk(TestFiles.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  Stream.of(TestFiles.ROOT.resolve("README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList()) {
        Pattern.compile("]\\(([\\w./-]+\\.[a-z]+|[\\w./-]*LICENSE)[#)]")
            .matcher(Files.readString(page))
            .results()
            .forEach(
                link -> assertThat(page.resolveSibling(link.group(1))).as("in " + page).exists());
      }
    }
  }

  @Test
  void theExampleOfEachMethodBuilds() throws IOException {
    String examples =
        MethodCatalogue.onClassPath().declarations().stream()
            .map(Declaration::example)
            .collect(Collectors.joining("\n"));
    assertBuilds("data wg = lowestoft('data/index.txt')\ndata tuning = wg.tuning\n" + examples);
  }

  private void assertBuilds(String spec) throws IOException {
    BuildOutcome build =
        SpecBuilds.inMemory(
            Files.writeString(
                TestFiles.copyExample("simulated-xsa", folder).resolve("page.assess"), spec));
    assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
    assertThat(build.steps()).hasSizeGreaterThan(1);
  }
}
