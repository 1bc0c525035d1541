package org.otolith.report.internal.display;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;

/** What the program knows of itself. */
public final class ProgramVersion {
  public static final String VERSION = resource("version.txt").strip();

  private ProgramVersion() {}

  /** A text file that is packed in this bundle. */
  public static String resource(String name) {
    try (InputStream in =
        ProgramVersion.class.getResourceAsStream("/org/otolith/report/internal/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A path as seen from a folder, with forward slashes; whole if it is on another drive. */
  public static String relative(Path folder, Path file) {
    Path path = Objects.equals(folder.getRoot(), file.getRoot()) ? folder.relativize(file) : file;
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
