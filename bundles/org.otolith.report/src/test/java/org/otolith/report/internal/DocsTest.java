package org.otolith.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.internal.planning.SpecPlanner;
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

  @Test
  void theRecipeForAMethodCompilesAndRuns() throws IOException, ReflectiveOperationException {
    String imports =
        Stream.of(
                "core.stock",
                "data.internal.problem",
                "data.internal.table",
                "engine.internal.method",
                "engine.internal.result",
                "engine.internal.value",
                "methods.internal.fit")
            .map(name -> "import org.otolith." + name + ".*;\n")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            folder.resolve("DepletionMethod.java"),
            imports + TestFiles.codeBlocks("docs/adding-a-method.md", "java"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Method added =
          loader
              .loadClass("DepletionMethod")
              .asSubclass(Method.class)
              .getConstructor()
              .newInstance();
      MethodCatalogue catalogue =
          new MethodCatalogue(
              Stream.concat(
                      Stream.of(added),
                      ServiceLoader.load(Method.class).stream().map(ServiceLoader.Provider::get))
                  .toList());
      Path spec =
          Files.writeString(
              TestFiles.copyExample("scotian-shelf-cod", folder).resolve("added.assess"),
              TestFiles.codeBlocks("docs/adding-a-method.md", "assess"));
      BuildOutcome build =
          new BuildEngine().build(new SpecPlanner(catalogue).plan(spec), 1, BuildMonitor.SILENT);
      assertThat(build.problems()).noneMatch(Problem::isError);
      assertThat(build.checks())
          .extracting(CheckOutcome::state)
          .containsExactly(CompletionState.DONE);
    }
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
