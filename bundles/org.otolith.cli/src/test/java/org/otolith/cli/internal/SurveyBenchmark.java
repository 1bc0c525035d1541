package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.methods.internal.sampling.AgeLengthKeyMethod;
import org.otolith.methods.internal.survey.SurveyMethod;

/**
 * Times a survey of 50 years, 400 sets and 100 lengths, with a key for each year.
 * releng/benchmark-survey runs it.
 */
class SurveyBenchmark {
  private static final int YEARS = 50;
  private static final int SETS = 400;
  private static final int LENGTHS = 100;
  private static final int STRATA = 40;
  private static final int RUNS = 3;

  @TempDir Path folder;

  /** The survey, with a clock round its checks and its computation. */
  private static final class Clocked implements Method {
    private final Method survey = new SurveyMethod();
    private long nanos;

    @Override
    public Declaration declaration() {
      return survey.declaration();
    }

    @Override
    public Computation prepare(Settings settings, Problems problems) {
      Computation work = clock(() -> survey.prepare(settings, problems));
      return progress -> clock(() -> work.run(progress));
    }

    private <T> T clock(Supplier<T> work) {
      long start = System.nanoTime();
      T done = work.get();
      nanos += System.nanoTime() - start;
      return done;
    }
  }

  /**
   * Every set has every length. Each run has a new engine, and so reads and hashes the files again.
   */
  @ParameterizedTest
  @ValueSource(strings = {"across", "long"})
  void fromTheFiles(String layout) throws IOException {
    RandomGenerator random = new Well19937c(1);
    IntFunction<String> set = row -> (1975 + row / SETS) + "," + row % SETS + ",";
    write("strata.csv", "stratum,units", STRATA, row -> row + "," + (50_000 + 1000 * row));
    write(
        "sets.csv",
        "year,set,stratum,distance",
        YEARS * SETS,
        row -> set.apply(row) + row % STRATA + ",1." + (50 + random.nextInt(50)));
    if (layout.equals("long")) {
      write(
          "lengths.csv",
          "year,set,length,count",
          YEARS * SETS * LENGTHS,
          row -> set.apply(row / LENGTHS) + (1 + row % LENGTHS) + "," + (1 + random.nextInt(30)));
    } else {
      write(
          "lengths.csv",
          "year,set," + across(length -> "L" + length),
          YEARS * SETS,
          row -> set.apply(row) + across(any -> String.valueOf(1 + random.nextInt(30))));
    }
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
      Clocked survey = new Clocked();
      Plan plan = new Planner(new Catalogue(List.of(survey, new AgeLengthKeyMethod()))).plan(spec);
      long start = System.nanoTime();
      Build build = new Engine().build(plan, 2, BuildMonitor.SILENT);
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
              "| %s | survey %.1f s | with its files %.1f s | heap %d MB |",
              layout,
              survey.nanos / 1e9,
              seconds,
              Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  private static String across(IntFunction<String> cell) {
    return IntStream.rangeClosed(1, LENGTHS).mapToObj(cell).collect(Collectors.joining(","));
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
