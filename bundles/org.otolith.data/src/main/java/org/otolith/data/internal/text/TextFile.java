package org.otolith.data.internal.text;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;

/** The text of an input file, with every line end as a line feed. */
public final class TextFile {
  private final Path path;
  private final String text;
  private final int[] lineStarts;

  /**
   * The original bytes, kept if the encoding had to be guessed, so that the file can be read in
   * another.
   */
  private final Optional<byte[]> unmarked;

  public TextFile(Path path, String text) {
    this(path, text, Optional.empty());
  }

  TextFile(Path path, String text, Optional<byte[]> unmarked) {
    this.unmarked = unmarked;
    this.path = path;
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
    IntStream.Builder starts = IntStream.builder().add(0);
    int lines = 0;
    for (int end = this.text.indexOf('\n'); end >= 0; end = this.text.indexOf('\n', end + 1)) {
      if (++lines > InputSizeLimit.LINES.most()) {
        throw InputSizeLimit.LINES.exceeded(Place.startOf(path));
      }
      starts.add(end + 1);
    }
    lineStarts = starts.build().toArray();
  }

  /**
   * Returns the file decoded in this encoding, unless its bytes showed it to be UTF-8 or UTF-16.
   */
  public TextFile in(Charset encoding) {
    return unmarked
        .map(bytes -> new TextFile(path, TextDecoder.tidy(path, new String(bytes, encoding))))
        .orElse(this);
  }

  /** Decodes bytes that were not read through {@link InputFiles}, such as the start of a file. */
  public static TextFile decode(Path path, byte[] bytes) {
    return TextDecoder.decode(path, bytes);
  }

  public Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  /** Adds a note at the first character outside ASCII, if the file's encoding had to be guessed. */
  public void noteEncoding(Problems problems) {
    IntStream.range(0, unmarked.isPresent() ? text.length() : 0)
        .filter(i -> text.charAt(i) > 127)
        .findFirst()
        .ifPresent(
            i ->
                problems.note(
                    "encoding-assumed",
                    place(i, 1),
                    "this file is not UTF-8, and is read as Windows-1252; if its letters look"
                        + " wrong, save it as UTF-8, or give csv(...) its encoding = \"...\""));
  }

  public int lineCount() {
    return lineStarts.length;
  }

  /** Returns one line, counted from 1, without its line end. */
  public String line(int number) {
    int end = number < lineStarts.length ? lineStarts[number] - 1 : text.length();
    return text.substring(lineStarts[number - 1], end);
  }

  /** Returns the place of a stretch of the text, cut at the end of its first line. */
  public Place place(int offset, int length) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found + 1 : -found - 1;
    int column = offset - lineStarts[line - 1];
    int end = line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    return new Place(path, line, column + 1, Math.max(0, Math.min(length, end - offset)));
  }
}
