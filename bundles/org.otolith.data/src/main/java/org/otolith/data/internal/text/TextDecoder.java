package org.otolith.data.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** Turns a file's bytes into text, whichever usual encoding it was saved in. */
public final class TextDecoder {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final char UNDECODABLE = 0xFFFD;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextDecoder() {}

  /** Returns whether the bytes are a zip archive, as .xlsx is, or a compound file, as .xls is. */
  static boolean isWorkbook(byte[] bytes) {
    return startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0);
  }

  static TextFile decode(Path file, byte[] bytes) {
    Charset charset = marked(bytes);
    String text = new String(bytes, charset);
    // Numbers read the same in every code page, so the guess can alter only accents in labels.
    return charset.equals(StandardCharsets.UTF_8)
            && text.indexOf(UNDECODABLE) >= 0
            && !Arrays.equals(bytes, text.getBytes(charset))
        ? new TextFile(file, tidy(file, new String(bytes, WESTERN)), Optional.of(bytes))
        : new TextFile(file, tidy(file, text));
  }

  static String tidy(Path file, String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    int end = text.length();
    while (end > start && text.charAt(end - 1) == DOS_END_OF_FILE) {
      end--;
    }
    if (text.indexOf(0) >= 0) {
      throw new ProblemException(
          "wrong-file-kind",
          Place.startOf(file),
          "this is not a text file; save it as plain text or CSV");
    }
    // A file converted to Windows line ends twice has CR CR LF.
    return text.substring(start, end).replace("\r\r\n", "\n");
  }

  /** Returns the encoding that a file's first bytes show, which is UTF-8 if they show none. */
  public static Charset marked(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 3 && bytes[1] == 0 && bytes[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 3 && bytes[0] == 0 && bytes[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
