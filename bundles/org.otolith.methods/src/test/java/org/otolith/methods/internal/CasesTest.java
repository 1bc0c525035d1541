package org.otolith.methods.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.SpecCase;

/** The cases that need a method. */
class CasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    return SpecCase.tests("org.otolith.methods", folder);
  }
}
