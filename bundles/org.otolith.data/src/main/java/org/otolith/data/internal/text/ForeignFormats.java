package org.otolith.data.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * Knows the files of other programs by how they begin, so that each gets one message and not an
 * error for every line.
 */
public final class ForeignFormats {
  private static final int HEAD_BYTES = 1 << 14;
  private static final String FROM_R =
      "load it in R, write each table with write.csv(...), and read those with csv(...)";
  private static final String EXPORT = "export each table as CSV, and read those with csv(...)";
  private static final String COPY =
      "copy each table, with its years and ages, into a CSV file or a sheet, and read those with"
          + " csv(...) or xlsx(...)";
  private static final String FROM_R4SS =
      "read it in R with the package r4ss, write each table with write.csv(...), and read those"
          + " with csv(...)";

  /**
   * A kind of file, known by a pattern in its first bytes, each of which is taken as one character.
   */
  private record Format(Pattern mark, String name, String remedy) {
    Format(String mark, String name, String remedy) {
      this(Pattern.compile(mark), name, remedy);
    }
  }

  private static final Format R_DATA =
      new Format("\\ARD[ABX][23]\r?\n", "an R data file (.RData)", FROM_R);
  private static final Format R_OBJECT =
      new Format(
          "\\A([XB]\n[\\x00-\\x03]{4}|A\r?\n[23]\r?\n\\d{6}\r?\n)",
          "an R data file (.rds)", FROM_R);
  private static final Format PACKED =
      new Format(
          "\\A(\\x1F\\x8B|BZh[1-9]1AY&SY|\\xFD7zXZ\\x00|7z\\xBC\\xAF|Rar!\\x1A)",
          "a compressed archive",
          "unpack it, and read the file in it");

  private static final List<Format> BINARY =
      List.of(
          R_DATA,
          R_OBJECT,
          PACKED,
          new Format("\\A%PDF-", "a PDF document", COPY),
          new Format("\\A(CDF[\\x01\\x02\\x05]|\\x89HDF\r\n)", "a NetCDF or HDF5 file", EXPORT),
          new Format("\\ASQLite format 3\\x00", "an SQLite database", EXPORT),
          new Format("(?s)\\A.{4}Standard (Jet|ACE) DB", "an Access database", EXPORT),
          new Format("\\APAR1\\x15", "a Parquet file", EXPORT),
          new Format("\\AARROW1\\x00", "an Arrow or Feather file", EXPORT),
          new Format("\\AMATLAB \\d\\.\\d MAT-file", "a MATLAB data file", EXPORT),
          new Format("\\A\\$FL[23]@", "an SPSS data file", EXPORT),
          new Format("\\A<stata_dta>", "a Stata data file", EXPORT),
          new Format("\\A\\x00{12}\\xC2\\xEA\\x81\\x60", "a SAS data file", EXPORT));

  private static final List<Format> TEXT =
      List.of(
          new Format(
              "(?ims)^#\\h*+(ASAP VERSION|Number of Years\\h*+$.*^#\\h*+Number of (Ages|Fleets))",
              "an input file of ASAP",
              COPY),
          new Format("(?i)\\A\\s*+Age Structured Assessment Program", "a report of ASAP", COPY),
          new Format(
              "(?im)^#\\h?V3\\.\\d\\d|#_(StartYr|styr|Nseas|N_Growth_Patterns)\\b|^#.{0,40}(Stock["
                  + " _]Synthesis[ _](\\(SS3?\\)|by)|SS_write(dat|ctl|starter|forecast))",
              "a file of Stock Synthesis",
              FROM_R4SS),
          new Format("\\A# Number of parameters =", "a parameter file of AD Model Builder", COPY),
          new Format(
              "(?m)^\\$keyLogFsta",
              "a configuration file of SAM",
              "give lowestoft(...) the folder that holds cn.dat and SAM's other data files"),
          new Format(
              "\\A\\s*+(\\w++\\h*+<-\\s*+)?structure\\(", "an R object written by dput", FROM_R),
          new Format(
              "(?i)\\A\\s*+<(!doctype html|html)",
              "a web page",
              "download the data file itself, or save the page's table as CSV"));

  /**
   * A table that was copied from such a file may keep its comments, but starts with a header of its
   * own.
   */
  private static final Pattern TABLE_HEADER =
      Pattern.compile("\"?[A-Za-z][\\w \"]*+[,;\t]\\h*+[\\w\"][^#]*+");

  private ForeignFormats() {}

  /** Fails, naming the format, if a file is of a known kind that no reader takes. */
  public static void refuse(Path file, Place namedAt) {
    formatOf(file)
        .ifPresent(
            format -> {
              throw new ProblemException(
                  "wrong-file-kind",
                  namedAt,
                  "%s is %s, which Otolith does not read; %s",
                  file.getFileName(),
                  format.name,
                  format.remedy);
            });
  }

  private static Optional<Format> formatOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      Optional<Format> binary = first(BINARY, new String(head, StandardCharsets.ISO_8859_1));
      if (binary.isPresent()) {
        return Optional.of(binary.get().equals(PACKED) ? packedFormat(file, head) : binary.get());
      }
      String text = new String(head, TextDecoder.marked(head)).replace("\uFEFF", "");
      boolean table =
          text.lines()
              .filter(line -> !line.isBlank() && !line.startsWith("#"))
              .findFirst()
              .filter(line -> TABLE_HEADER.matcher(line).matches())
              .isPresent();
      return table ? Optional.empty() : first(TEXT, text);
    } catch (IOException e) {
      // The reader that was asked for reports why the file cannot be read.
      return Optional.empty();
    }
  }

  /** Tells R's files, which are usually compressed, from other archives. */
  private static Format packedFormat(Path file, byte[] head) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(head))) {
      return first(
              List.of(R_DATA, R_OBJECT), new String(in.readNBytes(20), StandardCharsets.ISO_8859_1))
          .orElse(PACKED);
    } catch (IOException notGzip) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      return name.endsWith(".rds")
          ? R_OBJECT
          : name.endsWith(".rda") || name.endsWith(".rdata") ? R_DATA : PACKED;
    }
  }

  private static Optional<Format> first(List<Format> formats, String head) {
    return formats.stream().filter(format -> format.mark.matcher(head).find()).findFirst();
  }
}
