package org.otolith.data.internal.lowestoft;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;

/**
 * One Lowestoft or InterCatch file, split into lines.
 *
 * @param lines the lines below its title that hold anything
 */
record LowestoftFile(TextFile text, List<LowestoftLine> lines, boolean fromInterCatch) {
  private static final int GLANCED_BYTES = 4096;

  static LowestoftFile of(TextFile text) {
    return InterCatchFile.recognises(text)
        ? new LowestoftFile(text, InterCatchFile.lines(text), true)
        : new LowestoftFile(text, LowestoftLine.of(text), false);
  }

  static LowestoftFile open(Path path, Place namedAt, InputFiles files) {
    return of(files.readText(path, namedAt, InputSizeLimit.LOWESTOFT_BYTES));
  }

  /**
   * Returns the start of a file that has a Lowestoft header, without making it an input of the
   * build.
   */
  static Optional<LowestoftFile> glance(Path path) {
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(GLANCED_BYTES);
      return new Problems()
          .attempt(() -> of(TextFile.decode(path, start)))
          .filter(file -> file.fromInterCatch || file.kind().isPresent());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  Optional<LowestoftFileKind> kind() {
    return LowestoftFileKind.of(lines)
        .filter(kind -> !fromInterCatch || kind == LowestoftFileKind.DATA);
  }

  /** Returns what the header says that the file holds. */
  Optional<LowestoftQuantityCode> type() {
    return kind()
        .flatMap(
            kind ->
                switch (kind) {
                  case TUNING -> Optional.of(LowestoftQuantityCode.TUNING);
                  case DATA ->
                      LowestoftQuantityCode.of(LowestoftDataFile.typeCode(lines))
                          .flatMap(
                              coded ->
                                  fromInterCatch
                                      ? InterCatchFile.type(text, coded)
                                      : Optional.of(coded));
                  case INDEX -> Optional.empty();
                });
  }

  Place headerPlace() {
    return lines.isEmpty() ? Place.startOf(text.path()) : lines.get(0).place();
  }

  /** Reads the values of a data file or a tuning file. */
  Table table(Set<Double> missing, Problems problems) {
    if (fromInterCatch) {
      return InterCatchFile.read(lines, missing, problems);
    }
    return kind().equals(Optional.of(LowestoftFileKind.TUNING))
        ? LowestoftTuningFile.read(lines, missing, problems)
        : LowestoftDataFile.read(lines, missing, problems);
  }
}
