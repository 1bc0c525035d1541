package org.otolith.language.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.language.internal.syntax.SpecToken;

/** Mends a misspelt name, or adds the settings that a step lacks. */
public final class QuickFixes {
  private QuickFixes() {}

  /** Returns the fixes for the problems on some lines, which are counted from 0. */
  public static List<EditProposal> on(
      EditorWorkspace workspace, SpecText spec, int firstLine, int lastLine) {
    List<EditProposal> fixes = new ArrayList<>();
    for (Problem problem : workspace.problemsBeyondSyntax(spec)) {
      Place place = problem.place();
      if (problem.isError()
          && place.file().equals(spec.path())
          && firstLine < place.line()
          && place.line() <= lastLine + 1) {
        int start = spec.offset(place);
        problem
            .suggestion()
            .ifPresentOrElse(
                name -> fixes.add(respell(spec, start, start + place.length(), name)),
                () -> missing(workspace, spec, start).forEach(fixes::add));
      }
    }
    return fixes.stream().distinct().toList();
  }

  private static EditProposal respell(SpecText spec, int start, int end, String name) {
    String label = "Change to '" + name + "'";
    Optional<SpecToken> text =
        spec.words().stream()
            .filter(
                word ->
                    word.kind() == SpecToken.Kind.TEXT
                        && start <= word.offset()
                        && word.end() == end)
            .findFirst();
    if (text.isEmpty()) {
      return EditProposal.of(label, "", start, end, name);
    }
    // For a path, only the file name was suggested, so the folders are kept.
    String quoted = text.get().text();
    boolean path =
        !CursorContext.isFilter(spec, spec.wordsBefore(start) - 1)
            && !spec.word(spec.wordsBefore(start) - 1).is("=");
    int folder =
        path ? Math.max(0, Math.max(quoted.lastIndexOf('/'), quoted.lastIndexOf('\\'))) : 0;
    return EditProposal.of(label, "", text.get().offset() + folder + 1, end - 1, name);
  }

  private static Stream<EditProposal> missing(
      EditorWorkspace workspace, SpecText spec, int nameAt) {
    int brace = spec.wordsBefore(nameAt) + 1;
    brace += spec.word(brace).kind() == SpecToken.Kind.TEXT ? 1 : 0;
    if (!spec.word(brace).is("{")) {
      return Stream.empty();
    }
    CursorContext scope = CursorContext.before(spec, brace + 1, workspace.catalogue());
    int after = spec.word(brace).end();
    boolean oneLine = spec.line(after) == spec.line(spec.word(brace + 1).offset());
    return scope.signature().stream()
        .flatMap(signature -> signature.settings().stream())
        .filter(
            setting ->
                DeclaredSetting.of(setting).fallback().isEmpty()
                    && !scope.written(spec).contains(setting.name()))
        .map(
            setting ->
                EditProposal.of(
                    "Add '" + setting.name() + "'",
                    HoverHelp.of(setting),
                    after,
                    after,
                    (oneLine ? " " : spec.lineEnd() + "  ")
                        + setting.name()
                        + " = "
                        + EditProposal.MARK
                        + (oneLine ? " " : "")));
  }
}
