package org.otolith.data.internal.xlsx;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** Opens a workbook, once its archive has proved whole and of a sane size. */
final class WorkbookArchive {
  /**
   * The highest compression ratio that is accepted. Real sheets pack to between a fifth and a
   * fiftieth of their size.
   */
  private static final int MOST_PACKING = 200;

  private static final int ALWAYS_UNPACKED = 20_000_000;

  private static final Pattern RECALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

  private WorkbookArchive() {}

  static ReadableWorkbook open(byte[] bytes, Place start) throws IOException {
    if (bytes.length < 8 || !ReadableWorkbook.isOOXMLZipHeader(bytes)) {
      throw new ProblemException(
          "wrong-file-kind",
          start,
          "%s",
          bytes.length >= 8 && ReadableWorkbook.isOLE2Header(bytes)
              ? "this is an old .xls workbook, or one with a password; save it as .xlsx without one"
              : "this is not an Excel workbook; save it as .xlsx");
    }
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new ProblemException(
            "wrong-file-kind",
            start,
            "this archive is not an Excel workbook; unpack it, or save it as .xlsx");
      }
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      long unpacked = 0;
      for (ZipArchiveEntry entry : entries) {
        InputSizeLimit.UNPACKED_BYTES.require(entry.getSize(), start);
        unpacked += Math.max(0, entry.getSize());
      }
      InputSizeLimit.UNPACKED_BYTES.require(unpacked, start);
      if (unpacked > Math.max(ALWAYS_UNPACKED, (long) MOST_PACKING * bytes.length)) {
        throw new ProblemException(
            "limit-exceeded",
            start,
            "this workbook unpacks to %s times its size, past the limit of %s; copy the table into"
                + " a new workbook, or save it as CSV",
            unpacked / bytes.length,
            MOST_PACKING);
      }
      for (ZipArchiveEntry entry : entries) {
        verify(zip, entry);
      }
    }
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
    } catch (ExcelReaderException e) {
      // A workbook need not have styles, without which the library reads no formats.
      return new ReadableWorkbook(new ByteArrayInputStream(bytes));
    }
  }

  /**
   * Checks an entry's size and checksum. The library checks neither, so a flipped bit could change
   * a digit.
   */
  private static void verify(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[1 << 14];
    long size = 0;
    try (InputStream in = zip.getInputStream(entry)) {
      for (int read = in.read(buffer);
          read >= 0 && size <= entry.getSize();
          read = in.read(buffer)) {
        sum.update(buffer, 0, read);
        size += read;
      }
    }
    if (size != entry.getSize() || sum.getValue() != entry.getCrc()) {
      throw new IOException(entry.getName() + " has not the size and checksum that it declares");
    }
  }

  /**
   * Returns whether the workbook asks to be recalculated, as it does if a program wrote formulas
   * without working them out.
   */
  static boolean asksForRecalculation(byte[] bytes) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      ZipArchiveEntry entry = zip.getEntry("xl/workbook.xml");
      if (entry == null) {
        return false;
      }
      try (InputStream in = zip.getInputStream(entry)) {
        return RECALCULATE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8)).find();
      }
    }
  }
}
