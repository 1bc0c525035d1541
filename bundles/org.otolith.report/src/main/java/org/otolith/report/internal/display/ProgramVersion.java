package org.otolith.report.internal.display;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** Gives the program's version, the text files packed with it, and paths as a report shows them. */
public final class ProgramVersion {
  public static final String VERSION = resource("version.txt").strip();

  private ProgramVersion() {}

  /** Reads a text file that is packed in this bundle. */
  public static String resource(String name) {
    try (InputStream in =
        ProgramVersion.class.getResourceAsStream("/org/otolith/report/internal/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a path relative to a folder, with forward slashes. It stays absolute if it is on
   * another drive.
   */
  public static String relative(Path folder, Path file) {
    Path path = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
