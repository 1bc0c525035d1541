package org.otolith.data.internal.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells, without reading a file, that it has changed. */
public record FileChangeStamp(Instant modified, long size) {
  private static final FileChangeStamp ABSENT = new FileChangeStamp(Instant.EPOCH, -1);
  private static final FileChangeStamp UNKNOWN = new FileChangeStamp(Instant.EPOCH, -2);

  public static FileChangeStamp of(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new FileChangeStamp(attributes.lastModifiedTime().toInstant(), attributes.size());
    } catch (IOException e) {
      return ABSENT;
    }
  }

  public static Map<Path, FileChangeStamp> asRead(Set<Path> files, Instant buildStarted) {
    return files.stream()
        .collect(Collectors.toMap(file -> file, file -> asRead(file, buildStarted)));
  }

  /** Returns the files that are no longer as they were read. */
  public static Set<Path> changed(Map<Path, FileChangeStamp> read) {
    return read.keySet().stream()
        .filter(file -> !of(file).equals(read.get(file)))
        .collect(Collectors.toSet());
  }

  /**
   * Returns a file's stamp as a build read it. A file that changed during the build may have been
   * read before the change, so it gets a stamp that matches none.
   */
  private static FileChangeStamp asRead(Path file, Instant buildStarted) {
    FileChangeStamp stamp = of(file);
    return stamp.modified.isAfter(buildStarted) && stamp.modified.isBefore(Instant.now())
        ? UNKNOWN
        : stamp;
  }
}
