package org.otolith.data.internal.problem;

import java.nio.file.Path;

/** A stretch of one line of a file. Lines and columns count from 1. */
public record Place(Path file, int line, int column, int length) {
  public static Place startOf(Path file) {
    return new Place(file, 1, 1, 0);
  }

  /** This place in words, for a message that stands at another. */
  public String seenFrom(Place other) {
    return file.equals(other.file)
        ? "line " + line + (line == other.line ? ", column " + column : "")
        : file.getFileName() + " line " + line;
  }
}
