package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.StepOutcome;

/**
 * Times a survey of 50 years, 400 sets and 100 lengths, with a key for each year.
 * releng/benchmark-survey runs it.
 */
class SurveyBenchmark {
  private static final int YEARS = 50;
  private static final int SETS = 400;
  private static final int LENGTHS = 100;
  private static final int STRATA = 40;
  private static final int RUNS = 5;

  @TempDir Path folder;

  /** Each run has a new engine, so it reads the two million rows again. The first is cold. */
  @Test
  void everySetHasEveryLength() throws IOException {
    RandomGenerator random = new Well19937c(1);
    write("strata.csv", "stratum,units", STRATA, row -> row + "," + (50_000 + 1000 * row));
    write(
        "sets.csv",
        "year,set,stratum,distance",
        YEARS * SETS,
        row ->
            (1975 + row / SETS)
                + ","
                + row % SETS
                + ","
                + row % STRATA
                + ",1."
                + (50 + random.nextInt(50)));
    write(
        "lengths.csv",
        "year,set,length,count",
        YEARS * SETS * LENGTHS,
        row ->
            (1975 + row / LENGTHS / SETS)
                + ","
                + row / LENGTHS % SETS
                + ","
                + (1 + row % LENGTHS)
                + ","
                + (1 + random.nextInt(30)));
    write(
        "otoliths.csv",
        "year,length,age",
        YEARS * LENGTHS * 10,
        row ->
            (1975 + row / 10 / LENGTHS)
                + ","
                + (1 + row / 10 % LENGTHS)
                + ","
                + (row / 10 % LENGTHS / 8 + random.nextInt(3)));
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"),
            "age_length_key key { otoliths = csv('otoliths.csv') by = 'year' }\n"
                + "survey timed { sets = csv('sets.csv') strata = csv('strata.csv') lengths ="
                + " csv('lengths.csv') distance = 'distance' key = key }");
    for (int run = 1; run <= RUNS; run++) {
      long start = System.nanoTime();
      Build build = Run.inMemory(spec);
      double seconds = (System.nanoTime() - start) / 1e9;
      assertThat(build.problems()).isEmpty();
      assertThat(
              build
                  .step("timed")
                  .flatMap(StepOutcome::result)
                  .flatMap(result -> result.table("at_length"))
                  .orElseThrow()
                  .table()
                  .rowCount())
          .isEqualTo(YEARS * LENGTHS);
      System.out.println(
          String.format(
              Locale.ROOT,
              "| run %d | %.1f s | %d MB of heap allowed |",
              run,
              seconds,
              Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  private void write(String file, String header, int rows, IntFunction<String> line)
      throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(folder.resolve(file))) {
      out.write(header + "\n");
      for (int row = 0; row < rows; row++) {
        out.write(line.apply(row) + "\n");
      }
    }
  }
}
