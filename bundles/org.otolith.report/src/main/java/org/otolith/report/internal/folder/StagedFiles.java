package org.otolith.report.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.otolith.data.internal.text.InputFiles;

/**
 * Files that are written aside and moved into place together, so that a full disk stops a build
 * before any earlier result is touched.
 */
final class StagedFiles implements AutoCloseable {
  static final String FOLDER = ".otolith-partial";

  /** A file that is ready to move. */
  record Staged(Path aside, Path place) {
    void move() throws IOException {
      Files.move(aside, place, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private final Path aside;
  private int count;

  /** Clears away whatever a killed build left. */
  StagedFiles(Path results) throws IOException {
    aside = results.resolve(FOLDER);
    close();
    Files.createDirectory(aside);
  }

  Staged write(Path place, byte[] content) throws IOException {
    return new Staged(
        Files.write(aside.resolve(String.valueOf(count++)), content, StandardOpenOption.CREATE_NEW),
        place);
  }

  @Override
  public void close() throws IOException {
    if (Files.isDirectory(aside, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : InputFiles.namesIn(aside)) {
        Files.delete(aside.resolve(name));
      }
    }
    Files.deleteIfExists(aside);
  }
}
