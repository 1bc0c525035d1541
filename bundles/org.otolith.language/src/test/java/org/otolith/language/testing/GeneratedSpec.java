package org.otolith.language.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;

/** Writes a spec of steps and checks, and builds it. */
public abstract class GeneratedSpec {
  @TempDir protected Path folder;
  protected final List<String> spec = new ArrayList<>();

  /** Adds a step, and returns its name. */
  protected String step(String method, String settings) {
    String name = "step" + spec.size();
    spec.add(method + " " + name + " { " + settings + " }");
    return name;
  }

  protected void check(String result, String expected) {
    spec.add("check " + result + " = " + expected);
  }

  protected void assertPasses(int checks) throws IOException {
    BuildOutcome build = SpecBuilds.inMemory(Files.write(folder.resolve("case.assess"), spec));
    assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
    assertThat(build.checks())
        .hasSize(checks)
        .extracting(CheckOutcome::state)
        .containsOnly(CompletionState.DONE);
  }

  /** For fits that are warned of, as their papers say. */
  protected void assertAgrees(int checks) throws IOException {
    assertAgrees(checks, 0);
  }

  /** Also expects some checks to be of fits that converge but leave r or K undetermined. */
  protected void assertAgrees(int checks, int undetermined) throws IOException {
    BuildOutcome build = SpecBuilds.inMemory(Files.write(folder.resolve("case.assess"), spec));
    assertThat(build.problems()).noneMatch(Problem::isError);
    assertThat(build.checks())
        .hasSize(checks)
        .allMatch(check -> check.state() == CompletionState.DONE);
    assertThat(build.checks().stream().flatMap(check -> check.caveats().stream()))
        .hasSize(undetermined)
        .allMatch(caveat -> caveat.matches(".* does not determine [rK]"));
  }
}
