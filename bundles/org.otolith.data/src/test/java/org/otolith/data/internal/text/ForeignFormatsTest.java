package org.otolith.data.internal.text;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Place;

class ForeignFormatsTest {
  @TempDir Path folder;

  @Test
  void rDataIsKnownInsideItsCompression() throws IOException {
    Path file = folder.resolve("stock.dat");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("RDX3\nX\n\0\0\0\3".getBytes(StandardCharsets.ISO_8859_1));
    }
    assertThatThrownBy(() -> ForeignFormats.refuse(file, Place.startOf(file)))
        .hasMessageContaining("an R data file (.RData)");
  }

  @Test
  void aTableMayKeepTheCommentsOfTheFileThatItCameFrom() throws IOException {
    Path file =
        Files.writeString(folder.resolve("catch.csv"), "# ASAP VERSION 3.0\nyear,catch\n2020,5\n");
    assertThatCode(() -> ForeignFormats.refuse(file, Place.startOf(file)))
        .doesNotThrowAnyException();
  }
}
