package org.otolith.language.internal.lsp;

import java.net.URI;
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
            ? Path.of(URI.create(uri.replace(" ", "%20")))
            : Path.of(uri.replaceAll("\\W", "_") + BuildPlan.EXTENSION);
    return path.toAbsolutePath().normalize();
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
