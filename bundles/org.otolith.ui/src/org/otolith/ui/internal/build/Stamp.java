package org.otolith.ui.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;

/** Tells, without reading a file, that it has changed. */
record Stamp(Instant modified, long size) {
  private static final Stamp ABSENT = new Stamp(Instant.EPOCH, -1);
  private static final Stamp UNKNOWN = new Stamp(Instant.EPOCH, -2);

  static Stamp of(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(attributes.lastModifiedTime().toInstant(), attributes.size());
    } catch (IOException e) {
      return ABSENT;
    }
  }

  /** A file that changed while a build ran may have been read before, so its stamp matches none. */
  static Stamp asRead(Path file, Instant buildStarted) {
    Stamp stamp = of(file);
    return stamp.modified.isAfter(buildStarted) && stamp.modified.isBefore(Instant.now())
        ? UNKNOWN
        : stamp;
  }
}
