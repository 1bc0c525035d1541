package org.otolith.language.internal.lsp;

import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.otolith.api.problem.Place;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.internal.editor.SpecText;
import org.otolith.language.internal.editor.TextReplacement;

/** Converts offsets and places to and from the protocol's positions. */
final class LspPositions {
  private LspPositions() {}

  /** A buffer that was never saved is taken to lie in the working folder. */
  static Path path(String uri) {
    Path path =
        uri.startsWith("file:")
            ? fileOf(uri)
            : Path.of(uri.replaceAll("\\W", "_") + BuildPlan.EXTENSION);
    return path.toAbsolutePath().normalize();
  }

  /** Reads a file URI leniently, since editors differ in what they escape. */
  private static Path fileOf(String uri) {
    String path = uri.substring("file:".length()).replaceFirst("(?i)^//(localhost)?(?=/|$)", "");
    // The decoder is made for forms, in which a plus is a space and each percent sign starts an
    // escape.
    String decoded =
        URLDecoder.decode(
            path.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
            StandardCharsets.UTF_8);
    return Path.of(
        File.separatorChar == '\\' ? decoded.replaceFirst("^/(?=\\p{Alpha}:)", "") : decoded);
  }

  static int offset(SpecText spec, Position position) {
    return spec.offset(position.getLine(), position.getCharacter());
  }

  static Range range(Place place) {
    return new Range(
        new Position(place.line() - 1, place.column() - 1),
        new Position(place.line() - 1, place.column() - 1 + place.length()));
  }

  static TextEdit edit(SpecText spec, TextReplacement edit) {
    return new TextEdit(
        new Range(position(spec, edit.start()), position(spec, edit.end())), edit.text());
  }

  private static Position position(SpecText spec, int offset) {
    int line = spec.line(offset);
    return new Position(line, offset - spec.offset(line, 0));
  }
}
