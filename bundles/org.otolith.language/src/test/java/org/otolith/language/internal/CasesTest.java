package org.otolith.language.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.SpecCase;

/** The cases of the syntax and the readers, which need no method. */
class CasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return SpecCase.tests("org.otolith.language", folder);
  }
}
