package org.otolith.validation;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.otolith.language.testing.TestFiles;

/** The data sets and specs in the folder named shared beside the checkout. */
final class OutsideData {
  private OutsideData() {}

  /** Skips the test where the outside data sets are not beside the checkout. */
  static Path file(String path) {
    Path file = TestFiles.ROOT.resolveSibling("shared").resolve(path);
    assumeTrue(Files.exists(file), "the outside data sets are absent: " + path);
    return file;
  }
}
