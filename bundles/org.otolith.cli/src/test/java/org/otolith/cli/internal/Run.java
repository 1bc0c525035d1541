package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.language.internal.lowering.Planner;

/** One run of the command, within the test's process. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("otolith.root"));

  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Terminal(new PrintWriter(out), new PrintWriter(err), false),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Builds without writing, for tests that look at no file. */
  static Build inMemory(Path spec) {
    return new Engine()
        .build(new Planner(Catalogue.onClassPath()).plan(spec), 2, BuildMonitor.SILENT);
  }

  /** Skips the test where the outside data sets are not beside the checkout. */
  static Path shared(String path) {
    Path file = ROOT.resolveSibling("shared").resolve(path);
    assumeTrue(Files.exists(file), "the outside data sets are absent: " + path);
    return file;
  }

  static Path copyExample(String name, Path folder) throws IOException {
    Path example = ROOT.resolve("examples").resolve(name);
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(one -> !one.startsWith(example.resolve("results")))
              .toList()) {
        Path copy = folder.resolve(example.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
    return folder;
  }

  static void edit(Path file, String from, String to) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(from);
    Files.writeString(file, text.replace(from, to));
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }
}
