package org.otolith.language.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

/** Each case is a check in the language itself, so each is also tried with a wrong expectation. */
class ExpressionTest {
  private static final String DATA =
      """
      data wide = csv("wide.csv", unit = thousands)
      data long = csv("long.csv", units = [catch = kt])
      data stock = [1990 = 1, 1991 = 2]
      data t = 3
      data data = 4
      """;

  @TempDir Path folder;

  private BuildOutcome build(String check) throws IOException {
    Files.writeString(folder.resolve("wide.csv"), "year,1,2,3+\n1990,1,2,3\n1991,4,5,\n");
    Files.writeString(
        folder.resolve("long.csv"),
        "year,area,catch,t\n1990,4Vs,1.5,7\n1990,4W,2,8\n1991,4Vs,3,9\n");
    BuildPlan plan =
        new SpecPlanner(new MethodCatalogue(List.of()))
            .plan(Files.writeString(folder.resolve("spec.assess"), DATA + "check " + check));
    return new BuildEngine().build(plan, 1, BuildMonitor.SILENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 + 2 * 3 ^ 2                    | 19                 | 81
          -2 ^ 2                           | -4                 | 4
          2 ^ 3 ^ 2                        | 512                | 64
          10 - 4 - 3                       | 3                  | 9
          1.05e2 + 5e-1                    | 105.5              | 150.5
          ln(exp(2)) + log10(1000)         | 5                  | 6
          sqrt(16) + abs(-1)               | 5                  | 3
          (1 kt + 500 t)                   | 1.5 kt             | 1.5 t
          (2 millions * 500 g)             | 1000 t             | 1 t
          (3 t / 2 thousands)              | 1.5 kg             | 1.5 t
          (1 kt / 500 t)                   | 2                  | 0.002
          (1 t / 2 kg * 2 fish)            | 1 thousands        | 1000 thousands
          (50% * 3 kt)                     | 1500 t             | 150 kt
          0.25                             | 25%                | 0.25%
          (50%)                            | 0.5                | 50
          max(0, 1 t - 2 t)                | 0 kg               | -1 t
          min(1 kt, 900 t)                 | 0.9 kt             | 1 kt
          t * data                         | 12                 | 3
          wide[1991, 2]                    | 5000 fish          | 5 fish
          wide[age = "3+"][1990]           | 3                  | 2
          sum(wide[1990])                  | 6 thousands        | 3 thousands
          mean(wide[age = 1..2])           | 3                  | 12
          mean(1, 2, 6)                    | 3                  | 9
          max(wide[age = [1, 2]])          | 5                  | 4
          wide[age = 1] * stock            | [1990 = 1, 1991 = 8] | [1990 = 2, 1991 = 4]
          wide[1990] + wide[1990]          | [2, 4, 6]          | [2, 4, 3]
          wide[1990]                       | [3+ = 3]           | [2+ = 2]
          wide[1991]                       | [2 = 5]            | [2 = 5, 3 = 0]
          wide[1991]                       | [2 = 5, 3 = none]  | [3 = none]
          stock                            | [1991 = 2]         | [1991 = 2, 1992 = 2]
          lag(stock)                       | [1991 = 1]         | [1990 = 2]
          lag(stock, -1)                   | [1990 = 2]         | [1991 = 1]
          long[area = "4Vs"].catch[1991]   | 3000 t             | 3 t
          long[area = "4W"].t              | 8                  | 7
          long[catch = 1500 t].area        | "4Vs"              | "4W"
          [1..3 = 7, 4 = 8][2]             | 7                  | 8
          100                              | 101 within 1%      | 99 within 1%
          100                              | 101 within 0.01    | 101 within absolute(0.01)
          (1 kt)                           | 1001 t within 1 t  | 1002 t within 1 t
          0.15                             | 0.14 within absolute(0.01) | 0.139 within absolute(0.01)
          1e-300                           | 0 within absolute(1e-9) | 0 within 1e-9
          """)
  void evaluates(String expression, String right, String wrong) throws IOException {
    assertThat(build(expression + " = " + right).problems()).isEmpty();
    assertThat(build(expression + " = " + wrong).problems())
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .startsWith("check failed");
  }
}
