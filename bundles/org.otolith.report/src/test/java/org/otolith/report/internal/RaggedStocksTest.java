package org.otolith.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.report.internal.folder.ResultPublisher;

/**
 * On tiny stocks full of zeros and gaps, each fit and each step on it ends in a result or a
 * message.
 */
@Timeout(600)
class RaggedStocksTest {
  private static final int TRIALS = Integer.getInteger("otolith.trials", 12);
  private static final List<String> FITS =
      List.of(
          "adapt # { stock = s  indices = [@, fleet(u[age = 1], 'B', 0.5, 0.5, measure = ssb)] }",
          "adapt # { stock = s  indices = fleet(u, 'A', 0, 1, power_up_to = 1)  weights = estimated"
              + "  bias_correction = true  equation = pope }",
          "xsa # { stock = s  indices = @  max_iterations = 200 }",
          "survivors # { stock = s  indices = @ }",
          "vpa # { stock = s  terminal_f = 0.4  tuning = laurec_shepherd(@) }",
          "vpa # { stock = s  terminal_f = 0.4  tuning = rivard(index = u[age = 2], measure ="
              + " biomass) }",
          "separable # { stock = s  reference_age = 1  terminal_f = 0.3 }",
          "catch_at_age # { stock = s  indices = @  selection_blocks = 1992  weights = estimated }",
          "catch_at_age # { stock = s  likelihood = fournier_archibald }",
          "collie_sissenwine # { stock = s  index = @ }",
          "multispecies_vpa # { stock = s  species 'x' { stock = s  terminal_f = 0.4  ration = 1 "
              + " other_food = estimated(0.8, 1991)  prey 'x' { preference = by_weight(3, 1) } }"
              + " }");
  private static final String STEPS =
      """

      retrospective r# { of = #  peels = 1 }
      bootstrap b# { of = #  replicates = 3  resample = years }
      leave_one_out l# { of = # }
      stock_production p# { of = #  random_m { cv = 1  replicates = 2 } }
      compare c# { of = [#, f0] }
      """;

  @TempDir Path folder;

  private static String table(int years, int ages, boolean plus, Random random, String hole) {
    double holes = random.nextInt(4) * 0.1;
    double noise = random.nextInt(3) * 0.6;
    int closed = random.nextInt(4 * years);
    return "year,"
        + IntStream.rangeClosed(1, ages)
            .mapToObj(age -> age + (plus && age == ages ? "+" : ""))
            .collect(Collectors.joining(","))
        + "\n"
        + IntStream.range(0, years)
            .mapToObj(
                year ->
                    (1990 + year)
                        + ","
                        + IntStream.range(0, ages)
                            .mapToObj(
                                age ->
                                    year == closed || random.nextDouble() < holes
                                        ? hole
                                        : String.valueOf(
                                            100
                                                * Math.exp(
                                                    noise * random.nextGaussian() - 0.4 * age)))
                            .collect(Collectors.joining(","))
                        + "\n")
            .collect(Collectors.joining());
  }

  @Test
  void noFitCrashes() throws IOException {
    String fits =
        IntStream.range(0, FITS.size())
            .mapToObj(
                i ->
                    (FITS.get(i) + STEPS).replace("#", "f" + i).replace("@", "fleet(u, 'A', 0, 0)"))
            .collect(Collectors.joining());
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"),
            "data u = csv('u.csv')\n"
                + "stock s { catch_numbers = csv('c.csv')  natural_mortality = 0.2  stock_weight ="
                + " [1 = 1, 2+ = 2]  catch_weight = 1  maturity = [1 = 0, 2+ = 1]  fbar = 1..2 }\n"
                + fits);
    Set<String> built = new TreeSet<>();
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      int years = 3 + random.nextInt(6);
      int ages = 2 + random.nextInt(5);
      boolean plus = random.nextBoolean();
      String data =
          Files.readString(
                  Files.writeString(folder.resolve("c.csv"), table(years, ages, plus, random, "0")))
              + Files.readString(
                  Files.writeString(
                      folder.resolve("u.csv"),
                      table(years + random.nextInt(2), ages, plus, random, "NA")));
      BuildOutcome build = SpecBuilds.inMemory(spec);
      assertThat(build.crashes()).as(data).isEmpty();
      assertThat(build.problems())
          .as(data)
          .noneMatch(problem -> problem.message().matches(".*(Exception|null|NaN|Infinity).*"));
      if (trial % 6 == 0) {
        assertThat(new ResultPublisher(false, 1).publish(build, folder.resolve("out")))
            .as(data)
            .isEmpty();
      }
      build.steps().stream()
          .filter(step -> step.result().isPresent())
          .forEach(step -> built.add(step.name()));
    }
    assertThat(built).containsAll(IntStream.range(0, FITS.size()).mapToObj(i -> "f" + i).toList());
  }
}
