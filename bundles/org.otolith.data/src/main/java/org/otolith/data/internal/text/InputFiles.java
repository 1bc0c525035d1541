package org.otolith.data.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;

/** The files of one build. Each is read once, so hashes, messages and results all agree. */
public final class InputFiles {
  /** A file as it was read. */
  public record Input(TextFile file, String sha256) {}

  private final Map<Path, Input> read = new ConcurrentHashMap<>();
  private final Set<Path> wanted = ConcurrentHashMap.newKeySet();

  private final Map<Path, String> unsaved;

  public InputFiles() {
    this(Map.of());
  }

  /** Files of which some are read from an editor's text, and not from disk. */
  public InputFiles(Map<Path, String> unsaved) {
    this.unsaved = Map.copyOf(unsaved);
  }

  /** The file that a name means when it stands at this place. Either slash separates folders. */
  public static Path resolve(String name, Place namedAt) {
    try {
      return namedAt.file().resolveSibling(name.replace('\\', '/')).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new ProblemException(
          namedAt,
          "\""
              + name
              + "\" cannot be a file name on this system ("
              + e.getReason()
              + "); rename the file, or use a UTF-8 locale");
    }
  }

  /** Reads a file, or fails at the place that names it. */
  public TextFile read(Path file, Place namedAt) {
    Path path = expect(file);
    return read.computeIfAbsent(path, key -> load(key, namedAt)).file();
  }

  /** Records that the build depends on a file, whether or not it exists. */
  public Path expect(Path file) {
    Path path = file.toAbsolutePath().normalize();
    wanted.add(path);
    return path;
  }

  private Input load(Path file, Place namedAt) {
    String edited = unsaved.get(file);
    if (edited != null) {
      return new Input(new TextFile(file, edited), Sha256.of(edited));
    }
    if (Files.isDirectory(file)) {
      throw new ProblemException(namedAt, file + " is a folder; name a file in it");
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      return new Input(Decoding.decode(file, bytes), Sha256.of(bytes));
    } catch (NoSuchFileException e) {
      String remedy =
          Wording.nearest(String.valueOf(file.getFileName()), siblings(file))
              .map(name -> "did you mean '" + name + "'?")
              .orElse(
                  namedAt.file().equals(file)
                      ? "check the path"
                      : "a path is relative to the file that holds it");
      throw new ProblemException(namedAt, "there is no file " + file + "; " + remedy);
    } catch (IOException e) {
      throw new ProblemException(
          namedAt,
          "cannot read "
              + file
              + " ("
              + reason(e)
              + "); check its permissions, and close any program that locks it");
    }
  }

  /** Why a file could not be read or written, without the name of a Java class. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? "something else is in its place" : reason;
  }

  /** The names in a file's folder; none if it cannot be listed. */
  public static List<String> siblings(Path file) {
    return namesIn(file.resolveSibling("."));
  }

  /** The names in a folder; none if it cannot be listed. */
  public static List<String> namesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** The files that were read, in order of path. */
  public List<Input> inputs() {
    return List.copyOf(new TreeMap<>(read).values());
  }

  /** Every file whose change, creation or removal could alter the build. */
  public Set<Path> dependencies() {
    return Set.copyOf(wanted);
  }

  /** The line at a place, if its file was read. */
  public Optional<String> sourceLine(Place place) {
    return Optional.ofNullable(read.get(place.file()))
        .map(Input::file)
        .filter(file -> place.line() <= file.lineCount())
        .map(file -> file.line(place.line()));
  }
}
