package org.otolith.language.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;

class DiagnosticCodeTest {
  @Test
  void aDiagnosticHasTheCodeOfItsProblem() {
    Problem problem = Problem.error("unknown-name", Place.startOf(Path.of("s.assess")), "unknown");
    assertThat(OpenFiles.diagnostic(problem).getCode().getLeft()).isEqualTo("unknown-name");
  }
}
