package org.otolith.report.internal.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.report.internal.html.HtmlReport;

/**
 * Replaces one build's files by the next one's. Only files that the manifest lists are touched, and
 * all are written aside before any is moved into place. What a failed build cannot renew is kept,
 * under names that say that it is stale.
 */
record ResultFolder(Path folder, BuildOutcome build, Problems notes) {
  static final String STALE = ".stale";
  private static final String STALE_REPORT = "report.stale.html";
  private static final String STALE_WORKBOOK = "results.stale.xlsx";

  void replace(Map<String, byte[]> files) {
    try {
      FolderLock.holding(Files.createDirectories(folder), () -> replaceLocked(files));
    } catch (IOException | InvalidPathException e) {
      String reason =
          e instanceof IOException failure
              ? InputFiles.reason(failure)
              : "a step's name needs a UTF-8 locale";
      throw new ProblemException(
          "cannot-write",
          Place.startOf(build.plan().spec()),
          "cannot write the results to %s (%s); make room if the disk is full, close any of its"
              + " files that another program has open, or build into another folder",
          folder,
          reason);
    }
  }

  private void replaceLocked(Map<String, byte[]> current) throws IOException {
    Path manifest = folder.resolve(BuildManifest.FILE);
    BuildManifest.Earlier earlier =
        Files.exists(manifest)
            ? BuildManifest.read(
                new String(Files.readAllBytes(manifest), StandardCharsets.UTF_8),
                Place.startOf(manifest))
            : BuildManifest.Earlier.NONE;
    // Stale copies come first, so that an interruption cannot lose what they save.
    Map<String, byte[]> wanted =
        build.succeeded() ? new LinkedHashMap<>() : stale(earlier, current.keySet());
    wanted.putAll(current);
    Set<String> either = new TreeSet<>(earlier.files());
    either.addAll(wanted.keySet());
    refuseLinks(either);
    refuseForeign(wanted, earlier);

    try (StagedFiles staging = new StagedFiles(folder)) {
      List<StagedFiles.Staged> changed = new ArrayList<>();
      for (Map.Entry<String, byte[]> file : wanted.entrySet()) {
        if (!holds(folder.resolve(file.getKey()), file.getValue())) {
          changed.add(staging.write(folder.resolve(file.getKey()), file.getValue()));
        }
      }
      StagedFiles.Staged meanwhile =
          staging.write(
              manifest,
              BuildManifest.of(build, BuildManifest.Status.INTERRUPTED, either)
                  .getBytes(StandardCharsets.UTF_8));
      StagedFiles.Staged whenDone =
          staging.write(
              manifest,
              BuildManifest.of(
                      build,
                      build.succeeded() ? BuildManifest.Status.BUILT : BuildManifest.Status.FAILED,
                      wanted.keySet())
                  .getBytes(StandardCharsets.UTF_8));
      for (StagedFiles.Staged file : changed) {
        Files.createDirectories(InputFiles.folderOf(file.place()));
      }

      // From here on nothing needs room on the disk.
      meanwhile.move();
      for (StagedFiles.Staged file : changed) {
        file.move();
      }
      for (String name : earlier.files()) {
        if (!wanted.containsKey(name) && !isSameAsWanted(name, wanted.keySet())) {
          delete(folder.resolve(name));
        }
      }
      whenDone.move();
    }
    noteOtherSpec(earlier);
  }

  private void noteOtherSpec(BuildManifest.Earlier earlier) {
    Path spec = build.plan().spec();
    earlier
        .spec()
        .filter(name -> !name.equals(String.valueOf(spec.getFileName())))
        .ifPresent(
            name ->
                notes.note(
                    "results-replaced",
                    Place.startOf(spec),
                    "%s held the results of %s, which these replace; give each spec a folder of its"
                        + " own to keep both",
                    folder,
                    name));
  }

  /** A step's folder that is a link would lead the build to write or delete elsewhere. */
  private void refuseLinks(Set<String> names) throws IOException {
    for (String name : names) {
      Path within = InputFiles.folderOf(folder.resolve(name));
      if (!within.equals(folder)
          && (Files.isSymbolicLink(within)
              || (Files.exists(within) && !within.toRealPath().startsWith(folder.toRealPath())))) {
        throw new ProblemException(
            "cannot-write",
            Place.startOf(within),
            "this is a link, and results are written only inside their own folder, so nothing was"
                + " written; remove the link");
      }
    }
  }

  /** Returns the last good report, and the earlier results of each step that has none now. */
  private Map<String, byte[]> stale(BuildManifest.Earlier earlier, Set<String> current)
      throws IOException {
    Set<String> renewed = current.stream().map(ResultFolder::stepOf).collect(Collectors.toSet());
    Map<String, byte[]> kept = new LinkedHashMap<>();
    for (String name : earlier.files()) {
      Path file = folder.resolve(name);
      if (!Files.isRegularFile(file)) {
        continue;
      }
      if (name.equals(ResultPublisher.REPORT) && earlier.built()) {
        kept.put(
            STALE_REPORT,
            HtmlReport.markStale(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                .getBytes(StandardCharsets.UTF_8));
      } else if (name.equals(ResultPublisher.WORKBOOK) && earlier.built()) {
        kept.put(STALE_WORKBOOK, Files.readAllBytes(file));
      } else if (name.equals(STALE_REPORT) || name.equals(STALE_WORKBOOK)) {
        kept.putIfAbsent(name, Files.readAllBytes(file));
      } else if (!renewed.contains(stepOf(name))) {
        kept.put(
            stepOf(name) + STALE + name.substring(name.indexOf('/')), Files.readAllBytes(file));
      }
    }
    return kept;
  }

  /** Returns the step's folder that holds a file, or an empty text for a file at the top. */
  private static String stepOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf('/'))).replace(STALE, "");
  }

  private void refuseForeign(Map<String, byte[]> wanted, BuildManifest.Earlier earlier)
      throws IOException {
    List<Problem> clashes = new ArrayList<>();
    for (Map.Entry<String, byte[]> entry : wanted.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      boolean own =
          earlier.files().contains(entry.getKey())
              || isSameAsWanted(entry.getKey(), earlier.files());
      if (Files.exists(file) && !own && !holds(file, entry.getValue())) {
        clashes.add(
            Problem.error(
                "cannot-write",
                Place.startOf(file),
                "a result would replace this file, which Otolith has no record of writing, so"
                    + " nothing was written; move the file, or build into another folder"));
      }
    }
    Problems problems = new Problems();
    problems.addFolded(clashes);
    problems.stopOnErrors();
  }

  /** Where letter case is ignored, a step renamed from Fit to fit still has the same files. */
  private boolean isSameAsWanted(String name, Set<String> others) throws IOException {
    for (String other : others) {
      Path one = folder.resolve(name);
      Path two = folder.resolve(other);
      if (other.equalsIgnoreCase(name)
          && Files.exists(one)
          && Files.exists(two)
          && Files.isSameFile(one, two)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Path file, byte[] content) throws IOException {
    return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content);
  }

  private void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    Path parent = InputFiles.folderOf(file);
    if (!parent.equals(folder) && InputFiles.siblings(file).isEmpty()) {
      Files.deleteIfExists(parent);
    }
  }
}
