package org.otolith.data.internal.datras;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextDecoder;

/** Streams the records of an exchange file, or of each such file in a zip archive. */
public final class ExchangeFile {
  private static final int HEAD_BYTES = 1 << 12;
  private static final int BUFFER = 1 << 16;
  private static final Pattern HEADER =
      Pattern.compile("(?i)(?:^|[,;\t])[ \"]*+Record[ _]?(?:Type|Header)[ \"]*+(?:$|[,;\t])");

  /** The columns of one table: how many there are, and the position of each field. */
  private static final class Header {
    final List<String> names;
    final Map<DatrasField, Integer> positions = new EnumMap<>(DatrasField.class);
    final int typePosition;
    final Place place;

    Header(ExchangeLine line, Place place) {
      this.place = place;
      names =
          IntStream.range(0, line.filledWidth())
              .mapToObj(i -> DatrasField.plain(line.field(i)))
              .toList();
      for (DatrasField field : DatrasField.values()) {
        if (field.positionIn(names) >= 0) {
          positions.put(field, field.positionIn(names));
        }
      }
      typePosition =
          Math.max(0, Math.max(names.indexOf("recordtype"), names.indexOf("recordheader")));
    }

    boolean serves(ExchangeRecord.Type type) {
      return DatrasField.neededBy(type).stream().allMatch(positions::containsKey);
    }
  }

  private final Path path;
  private final Consumer<ExchangeRecord> records;
  private final RepeatedProblems faults = new RepeatedProblems();
  private final RepeatedProblems strangers = new RepeatedProblems();
  private final Map<ExchangeRecord.Type, Header> headers = new EnumMap<>(ExchangeRecord.Type.class);
  private @Nullable Header latest;
  private boolean latestIsUnused;
  private char separator = ',';

  private ExchangeFile(Path path, Consumer<ExchangeRecord> records) {
    this.path = path;
    this.records = records;
  }

  /**
   * Returns whether a file is a zip of an exchange file, or an exchange file of several tables. A
   * file of just one of its tables is also an ordinary CSV file.
   */
  public static boolean recognises(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER)) {
      if (isZip(in)) {
        ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1);
        for (ZipEntry entry = zip.getNextEntry();
            entry != null
                && !entry.getName().endsWith(".xml")
                && !entry.getName().endsWith(".rels");
            entry = zip.getNextEntry()) {
          if (startsWithHeader(new BufferedInputStream(zip))) {
            return true;
          }
        }
        return false;
      }
      return startsWithHeader(in)
          && text(in).lines().filter(ExchangeFile::isHeader).limit(2).count() == 2;
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      // The reader that was asked for reports why the file cannot be read.
      return false;
    }
  }

  /** Passes on each record, and stops if any could not be read. */
  static void read(
      Path path,
      Place namedAt,
      InputFiles files,
      Problems problems,
      Consumer<ExchangeRecord> records) {
    ExchangeFile file = new ExchangeFile(path, records);
    files.stream(
        path,
        namedAt,
        bytes -> file.readAll(new BufferedInputStream(bytes, BUFFER), namedAt, problems));
    file.strangers.report(problems);
    file.faults.report(problems);
    problems.stopOnErrors();
  }

  private void readAll(BufferedInputStream in, Place namedAt, Problems problems)
      throws IOException {
    if (isZip(in)) {
      readArchive(in, problems);
    } else if (startsWithHeader(in)) {
      readLines(text(in));
    }
    if (latest == null) {
      throw new ProblemException(
          "wrong-file-kind",
          namedAt,
          "%s is not a DATRAS exchange file or a zip of one, which starts with a header that has"
              + " RecordType; download the survey as exchange data, or read a table with csv(...)"
              + " or xlsx(...)",
          path.getFileName());
    }
  }

  private void readArchive(InputStream in, Problems problems) throws IOException {
    ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1);
    try {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        BufferedInputStream member = new BufferedInputStream(zip, BUFFER);
        if (startsWithHeader(member)) {
          readLines(text(member));
        } else if (entry.getName().matches("(?i)(?!__MACOSX).*\\.(csv|zip)")) {
          problems.warn(
              "file-left-out",
              Place.startOf(path),
              "%s in this archive is not an exchange file, and is left out; if it holds hauls,"
                  + " unpack it and check its header",
              entry.getName());
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new ProblemException(
          "cannot-read",
          Place.startOf(path),
          "this archive is damaged or cut short; download it again");
    }
  }

  private static byte[] head(BufferedInputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return head;
  }

  private static boolean isZip(BufferedInputStream in) throws IOException {
    return new String(head(in), StandardCharsets.ISO_8859_1).startsWith("PK\3\4");
  }

  private static BufferedReader text(BufferedInputStream in) throws IOException {
    return new BufferedReader(new InputStreamReader(in, TextDecoder.marked(head(in))), BUFFER);
  }

  private static boolean startsWithHeader(BufferedInputStream in) throws IOException {
    byte[] head = head(in);
    return new String(head, TextDecoder.marked(head))
        .lines()
        .map(ExchangeFile::withoutMarks)
        .filter(line -> !isIgnored(line))
        .findFirst()
        .filter(line -> isHeader(line) && line.toLowerCase(Locale.ROOT).contains("haul"))
        .isPresent();
  }

  /**
   * Removes byte order marks, which stand in the middle of files that were joined, and the end mark
   * of DOS.
   */
  private static String withoutMarks(String line) {
    return line.replace("\uFEFF", "").replace("\u001A", "");
  }

  private static boolean isIgnored(String line) {
    return line.isBlank() || line.startsWith("#") || line.startsWith("sep=");
  }

  private static boolean isHeader(String line) {
    return !line.startsWith("HL")
        && !line.startsWith("CA")
        && HEADER.matcher(withoutMarks(line)).find();
  }

  private void readLines(BufferedReader reader) throws IOException {
    int number = 1;
    for (String text = reader.readLine(); text != null; text = reader.readLine(), number++) {
      ExchangeLine line = new ExchangeLine(text, separator);
      Place start = new Place(path, number, 1, 0);
      Header header = latest;
      ExchangeRecord.Type type =
          header == null || header.typePosition >= line.width()
              ? null
              : typeOf(line.field(header.typePosition));
      if (header != null && type != null) {
        readRecord(type, line, headerOf(type, header), start);
      } else {
        readOtherLine(withoutMarks(text), start);
      }
    }
  }

  private static ExchangeRecord.@Nullable Type typeOf(String field) {
    return switch (field) {
      case "HH" -> ExchangeRecord.Type.HH;
      case "HL" -> ExchangeRecord.Type.HL;
      case "CA" -> ExchangeRecord.Type.CA;
      default -> null;
    };
  }

  private void readOtherLine(String text, Place start) {
    if (isIgnored(text)) {
      return;
    }
    if (isHeader(text)) {
      separator = text.contains("\t") ? '\t' : text.contains(";") ? ';' : ',';
      latest = new Header(new ExchangeLine(text, separator), start);
      latestIsUnused = true;
    } else if (new ExchangeLine(text, separator).filledWidth() > 0) {
      strangers.add(
          () ->
              Problem.warning(
                  "row-left-out",
                  start,
                  "this line is neither a header nor a record of type HH, HL or CA, and is left"
                      + " out; correct it, or remove it"));
    }
  }

  /** Returns the header of a type of record, which is the last one that has its columns. */
  private Header headerOf(ExchangeRecord.Type type, Header last) {
    Header known = headers.get(type);
    if (known != null && !latestIsUnused) {
      return known;
    }
    if (!last.serves(type)) {
      List<String> lacked =
          DatrasField.neededBy(type).stream()
              .filter(field -> !last.positions.containsKey(field))
              .map(DatrasField::heading)
              .toList();
      throw new ProblemException(
          "bad-header",
          last.place,
          "the %s records below this header need the columns %s, which it lacks; download the"
              + " survey again as exchange data, with all its columns",
          type,
          Wording.list(lacked));
    }
    latestIsUnused = false;
    headers.put(type, last);
    return last;
  }

  private void readRecord(ExchangeRecord.Type type, ExchangeLine line, Header header, Place start) {
    int width = header.names.size();
    if (line.width() < width || (line.width() > width && line.filledWidth() > width)) {
      faults.add(
          () ->
              Problem.error(
                  "bad-layout",
                  start,
                  "this row has %s, but the header on line %s has %s; correct it, or download the"
                      + " file again if it was cut short",
                  Wording.count(line.width(), "cell"),
                  header.place.line(),
                  width));
    } else {
      records.accept(new ExchangeRecord(type, line, header.positions, start, faults));
    }
  }
}
