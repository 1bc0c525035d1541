package org.otolith.methods.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.testing.TestFiles;

/** Whatever is done to a good file, a build ends in a result or in a message with a place. */
@Timeout(300)
class MutationTest {
  private static final int TRIALS = Integer.getInteger("otolith.trials", 80);
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\t",
          ",",
          ";",
          "\"",
          "'",
          "#",
          "-",
          "-1",
          "0",
          "NA",
          "+",
          ".",
          "..",
          "1e999",
          "1e-320",
          "99999999999",
          "2147483647",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "=",
          "->",
          "/*",
          "\0",
          "\u00e9",
          "%",
          "year",
          "age",
          "total",
          "like",
          "none",
          "true",
          "data",
          "kt",
          "/ 0");
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\S|\n");
  private static final String TABLE =
      "Catch at age\n"
          + "year;age 1;2;3+;total\n"
          + "1990;100,5;200;30;330,5\n"
          + "1991;1 120;180;NA;1300\n"
          + "1992;90;\"230\";80;400\n"
          + "Source: logbooks\n";
  @TempDir Path folder;
  private Path spec;

  @BeforeEach
  void copyExample() throws IOException {
    spec = TestFiles.copyExample("simulated-xsa", folder).resolve("simulated.assess");
  }

  private static String mutate(String text, Random random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    if (tokens.isEmpty()) {
      return text;
    }
    // Headers decide most, so half of the changes fall near the start.
    MatchResult at =
        tokens.get(
            random.nextInt(random.nextBoolean() ? tokens.size() : Math.min(30, tokens.size())));
    String before = text.substring(0, at.start());
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    int lineStart = before.lastIndexOf('\n') + 1;
    int lineEnd = (text + "\n").indexOf('\n', at.start());
    return switch (random.nextInt(8)) {
      case 0 -> before + piece + text.substring(at.start());
      case 1 -> text.substring(0, lineStart) + text.substring(lineEnd);
      case 2 -> text.substring(0, lineEnd) + "\n" + text.substring(lineStart);
      case 3 -> random.nextInt(4) == 0 ? before : before + text.substring(at.end());
      case 4, 5 ->
          before + tokens.get(random.nextInt(tokens.size())).group() + text.substring(at.end());
      default -> before + piece + text.substring(at.end());
    };
  }

  private void survive(Path file) throws IOException {
    String good = Files.readString(file).replaceAll("//.*\n", "\n");
    Random random = new Random(file.getFileName().toString().hashCode());
    SpecPlanner planner = new SpecPlanner(MethodCatalogue.onClassPath());
    BuildEngine engine = new BuildEngine();
    int failed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String text = good;
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        text = mutate(text, random);
      }
      Files.writeString(file, text);
      BuildOutcome build = engine.build(planner.plan(spec), 1, BuildMonitor.SILENT);
      assertThat(build.crashes()).as(text).isEmpty();
      assertThat(build.problems().stream().anyMatch(Problem::isError))
          .as(text)
          .isNotEqualTo(build.succeeded());
      for (Problem problem : build.problems()) {
        assertThat(problem.message())
            .as(text)
            .doesNotContain("Exception", "null", "NaN", "Infinity");
        assertThat(problem.place().line())
            .as(text)
            .isBetween(1, Files.readString(problem.place().file()).split("\n", -1).length);
        assertThat(problem.place().column()).as(text).isPositive();
      }
      failed += build.succeeded() ? 0 : 1;
    }
    assertThat(failed).as("changes that were caught").isBetween(TRIALS / 10, TRIALS - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data/index.txt",
        "data/canum.txt",
        "data/natmor.txt",
        "data/fleet.txt",
        "simulated.assess"
      })
  void lowestoftFilesAndSpecs(String file) throws IOException {
    survive(folder.resolve(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TABLE,
        "age,1990,1991\n1,10,20\n2,30,40\n3+,5,6\n",
        "year,age,n\n1990,1,10\n1990,2,20\n1991,1,30\n1991,2,40\n"
      })
  void tables(String table) throws IOException {
    Files.writeString(spec, "stock s { catch_numbers = csv('c.csv')  stock_weight = 1 }");
    survive(Files.writeString(folder.resolve("c.csv"), table));
  }
}
