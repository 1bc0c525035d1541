package org.otolith.data.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** The files of one build. Each is read once, so hashes, messages and results all agree. */
public final class InputFiles {
  /**
   * A file as it was read.
   *
   * @param text empty for a workbook, and for a file that was streamed
   */
  public record Input(Path path, Supplier<String> hash, Optional<TextFile> text) {
    public String sha256() {
      return hash.get();
    }
  }

  /** Reads bytes as they come. */
  @FunctionalInterface
  public interface StreamReader {
    void read(InputStream bytes) throws IOException;
  }

  private static final int MANY_BYTES = 1_000_000;

  private final Map<Path, Input> read = new ConcurrentHashMap<>();
  private final Map<Path, Input> streamed = new ConcurrentHashMap<>();
  private final Map<Path, byte[]> workbooks = new ConcurrentHashMap<>();
  private final List<Function<Place, Optional<SourceExcerpt>>> sheets =
      new CopyOnWriteArrayList<>();
  private final Set<Path> wanted = ConcurrentHashMap.newKeySet();

  private final Map<Path, String> unsaved;

  public InputFiles() {
    this(Map.of());
  }

  /**
   * Creates a set in which these files are read from an editor's unsaved text, and not from disk.
   */
  public InputFiles(Map<Path, String> unsaved) {
    this.unsaved = Map.copyOf(unsaved);
  }

  /**
   * Returns the file that a name means when it stands at this place. Either slash separates
   * folders.
   */
  public static Path resolve(String name, Place namedAt) {
    return resolve(name, namedAt, folderOf(namedAt.file()));
  }

  public static Path resolve(String name, Place namedAt, Path folder) {
    try {
      return folder.resolve(name.replace('\\', '/')).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new ProblemException(
          "invalid-name",
          namedAt,
          "\"%s\" cannot be a file name on this system (%s); rename the file, or use a UTF-8"
              + " locale",
          name,
          e.getReason());
    }
  }

  /** Reads a file of up to some size, or fails at the place that names it. */
  public Input open(Path file, Place namedAt, InputSizeLimit size) {
    return read.computeIfAbsent(expect(file), key -> load(key, namedAt, size));
  }

  public TextFile readText(Path file, Place namedAt, InputSizeLimit size) {
    return open(file, namedAt, size)
        .text()
        .orElseThrow(
            () ->
                new ProblemException(
                    "wrong-file-kind",
                    namedAt,
                    "%s is a workbook or an archive, not text; read a workbook with xlsx(...)",
                    file.getFileName()));
  }

  public byte[] readWorkbook(Path file, Place namedAt) {
    byte[] bytes = workbooks.get(open(file, namedAt, InputSizeLimit.FILE_BYTES).path());
    if (bytes == null) {
      throw new ProblemException(
          "wrong-file-kind",
          namedAt,
          "%s is text, not a workbook; read it with csv(...) or lowestoft(...)",
          file.getFileName());
    }
    return bytes;
  }

  /** Passes a file that may be too large to hold to a reader, and records its hash. */
  public void stream(Path file, Place namedAt, StreamReader reader) {
    Path path = expect(file);
    refuseFolder(path, namedAt);
    String edited = unsaved.get(path);
    String hash;
    try (HashedStream bytes =
        new HashedStream(
            edited == null
                ? Files.newInputStream(path)
                : new ByteArrayInputStream(edited.getBytes(StandardCharsets.UTF_8)))) {
      reader.read(bytes);
      hash = bytes.hashOfAll();
    } catch (IOException e) {
      throw unreadable(path, namedAt, e);
    }

    streamed.put(path, new Input(path, () -> hash, Optional.empty()));
  }

  /** Records that the build depends on a file, whether or not it exists. */
  public Path expect(Path file) {
    Path path = file.toAbsolutePath().normalize();
    wanted.add(path);
    return path;
  }

  private Input load(Path file, Place namedAt, InputSizeLimit size) {
    String edited = unsaved.get(file);
    if (edited != null) {
      size.require(edited.length(), Place.startOf(file));
      return new Input(file, () -> Sha256.of(edited), Optional.of(new TextFile(file, edited)));
    }
    refuseFolder(file, namedAt);
    try {
      byte[] bytes = bytesOf(file, size);
      if (TextDecoder.isWorkbook(bytes)) {
        workbooks.put(file, bytes);
        return new Input(file, () -> Sha256.of(bytes), Optional.empty());
      }
      // A large file is hashed while it is being split.
      CompletableFuture<String> hash =
          bytes.length > MANY_BYTES
              ? CompletableFuture.supplyAsync(() -> Sha256.of(bytes))
              : CompletableFuture.completedFuture(Sha256.of(bytes));
      return new Input(file, hash::join, Optional.of(TextDecoder.decode(file, bytes)));
    } catch (IOException e) {
      throw unreadable(file, namedAt, e);
    }
  }

  private static void refuseFolder(Path file, Place namedAt) {
    if (Files.isDirectory(file)) {
      throw new ProblemException(
          "wrong-file-kind", namedAt, "%s is a folder; name a file in it", file);
    }
  }

  private static ProblemException unreadable(Path file, Place namedAt, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      Message remedy =
          Wording.nearest(String.valueOf(file.getFileName()), siblings(file))
              .map(Wording::didYouMean)
              .orElse(
                  namedAt.file().equals(file)
                      ? Message.of("check the path")
                      : Message.of("a path is relative to the file that holds it"));
      return new ProblemException("missing-file", namedAt, "there is no file %s; %s", file, remedy);
    }
    return new ProblemException(
        "cannot-read",
        namedAt,
        "cannot read %s (%s); check its permissions, and close any program that locks it",
        file,
        reason(failure));
  }

  private static byte[] bytesOf(Path file, InputSizeLimit size) throws IOException {
    if (Files.isRegularFile(file)) {
      size.require(Files.size(file), Place.startOf(file));
      return Files.readAllBytes(file);
    }
    // A pipe or a device tells no size, and may have no end.
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(size.most() + 1);
      size.require(bytes.length, Place.startOf(file));
      return bytes;
    }
  }

  /** Returns the folder that a file is in. */
  public static Path folderOf(Path file) {
    return file.resolveSibling(".").normalize();
  }

  /** Returns why a file could not be read or written, without the name of a Java class. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? "something else is in its place" : reason;
  }

  /** Returns the names in a file's folder, or none if it cannot be listed. */
  public static List<String> siblings(Path file) {
    return namesIn(file.resolveSibling("."));
  }

  /** Returns the names in a folder, or none if it cannot be listed. */
  public static List<String> namesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Returns the files that were read, in order of path. */
  public List<Input> inputs() {
    Map<Path, Input> inputs = new TreeMap<>(streamed);
    inputs.putAll(read);
    return List.copyOf(inputs.values());
  }

  /** Returns every file whose change, creation or removal could alter the build. */
  public Set<Path> dependencies() {
    return Set.copyOf(wanted);
  }

  /** Adds a way to quote the rows of a sheet that was read. */
  public void quoteWith(Function<Place, Optional<SourceExcerpt>> rows) {
    sheets.add(rows);
  }

  /** Returns the line or row at a place, if it was read. */
  public Optional<SourceExcerpt> excerpt(Place place) {
    if (place.isInSheet()) {
      return sheets.stream().flatMap(rows -> rows.apply(place).stream()).findFirst();
    }
    return Optional.ofNullable(read.get(place.file()))
        .flatMap(Input::text)
        .filter(file -> place.line() <= file.lineCount())
        .map(
            file -> new SourceExcerpt(file.line(place.line()), place.column() - 1, place.length()));
  }
}
