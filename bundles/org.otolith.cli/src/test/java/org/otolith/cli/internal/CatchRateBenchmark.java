package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.engine.internal.run.Build;

/**
 * Times catch_rate on a million simulated records with 200 coefficients.
 * releng/benchmark-catch-rate runs it.
 */
class CatchRateBenchmark {
  @TempDir Path folder;

  @Test
  void aMillionRecords() throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(folder.resolve("log.csv"))) {
      out.write("year,vessel,area,month,catch,effort\n");
      for (int i = 0; i < 1_000_000; i++) {
        int vessel = random.nextInt(120);
        int effort = 1 + random.nextInt(40);
        out.write(
            (1971 + random.nextInt(50))
                + ",V"
                + vessel
                + ",A"
                + random.nextInt(21)
                + ","
                + (1 + random.nextInt(12))
                + ","
                + (1
                    + Math.round(
                        100 * effort * Math.exp(vessel / 100.0 + 0.5 * random.nextGaussian())))
                + ","
                + effort
                + "\n");
      }
    }
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"),
            "data log = csv('log.csv')\n"
                + "catch_rate timed { records = log  factors = ['vessel', 'area', 'month'] }\n"
                + "check timed.anova.df['model'] = 199");
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      Build build = Run.inMemory(spec);
      double whole = (System.nanoTime() - start) / 1e9;
      assertThat(build.succeeded()).isTrue();
      System.out.println(
          String.format(
              Locale.ROOT,
              "| %d | %.1f s | %.1f s |",
              run + 1,
              build.step("timed").orElseThrow().time().toMillis() / 1e3,
              whole));
    }
  }
}
