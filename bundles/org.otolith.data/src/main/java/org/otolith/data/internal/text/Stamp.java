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
public record Stamp(Instant modified, long size) {
  private static final Stamp ABSENT = new Stamp(Instant.EPOCH, -1);
  private static final Stamp UNKNOWN = new Stamp(Instant.EPOCH, -2);

  public static Stamp of(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.lastModifiedTime().toInstant(), attributes.size());
    } catch (IOException e) {
      return ABSENT;
    }
  }

  public static Map<Path, Stamp> asRead(Set<Path> files, Instant buildStarted) {
    return files.stream()
        .collect(Collectors.toMap(file -> file, file -> asRead(file, buildStarted)));
  }

  /** The files that are no longer as they were read. */
  public static Set<Path> changed(Map<Path, Stamp> read) {
    return read.keySet().stream()
        .filter(file -> !of(file).equals(read.get(file)))
        .collect(Collectors.toSet());
  }

  /** A file that changed while a build ran may have been read before, so its stamp matches none. */
  private static Stamp asRead(Path file, Instant buildStarted) {
    Stamp stamp = of(file);
    return stamp.modified.isAfter(buildStarted) && stamp.modified.isBefore(Instant.now())
        ? UNKNOWN
        : stamp;
  }
}
