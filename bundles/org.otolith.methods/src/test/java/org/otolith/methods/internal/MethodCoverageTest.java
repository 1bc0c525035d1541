package org.otolith.methods.internal;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.language.testing.SpecCase;

/** A case carries its own data, so a method with a case is tested in every checkout. */
class MethodCoverageTest {
  @TempDir Path folder;

  static List<String> methods() {
    return MethodCatalogue.onClassPath().names();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void someCaseRunsTheMethodToAResult(String method) throws IOException {
    for (SpecCase specCase : SpecCase.of("org.otolith.methods")) {
      // Only cases that name the method are built, since CasesTest builds them all.
      if ((specCase.common() + specCase.own())
              .lines()
              .anyMatch(line -> line.startsWith(method + " "))
          && specCase.run(folder).steps().stream()
              .anyMatch(step -> step.method().equals(method) && step.result().isPresent())) {
        return;
      }
    }
    fail("no case runs " + method + " to a result; add one to src/test/cases");
  }
}
