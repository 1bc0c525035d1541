package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.otolith.api.problem.Problem;
import org.otolith.api.result.Result;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.ResultChanges;
import org.otolith.ui.internal.build.SpecState;

/** Says whose results are shown, how the step went and moved, and any reason not to rely on it. */
final class StepStatusBanner extends Composite {
  private static final int ERRORS_SHOWN = 3;

  private final Label title = line();
  private final Label status = line();
  private final Label alarm = line();

  StepStatusBanner(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    title.setFont(JFaceResources.getBannerFont());
    alarm.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
  }

  private Label line() {
    Label label = new Label(this, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(label);
    return label;
  }

  /** Says whether any text has changed. */
  boolean show(Optional<IFile> spec, SpecState state, Optional<StepOutcome> step) {
    List<String> alarms = new ArrayList<>();
    step.flatMap(outcome -> HeadlineText.caveat(outcome.caveats())).ifPresent(alarms::add);
    state.problems().stream()
        .filter(Problem::isError)
        .limit(ERRORS_SHOWN)
        .forEach(
            error ->
                alarms.add(
                    "Error in "
                        + error.place().file().getFileName()
                        + (error.place().isInSheet() ? "" : ", line " + error.place().line())
                        + ": "
                        + error.inFull()));
    String waiting =
        spec.isEmpty()
            ? "Open an .assess file to see its results."
            : state.build().isPresent()
                ? ""
                : state.outdated()
                    ? "Its first build has not finished."
                    : "Not built. Specs are built in folders opened with File > Open Folder.";
    // This goes in the title's line, so that a quick rebuild does not make the figures jump.
    boolean stale = step.filter(state::isStale).isPresent();
    String heading =
        state
            .build()
            .map(build -> build.plan().heading())
            .or(() -> spec.map(IFile::getName))
            .orElse("");
    Color red =
        getBackground().getRGB().getHSB()[2] < 0.5
            ? new Color(0xFF, 0x8A, 0x70)
            : new Color(0xC0, 0x30, 0x18);
    title.setForeground(stale ? red : status.getForeground());
    alarm.setForeground(red);
    return set(title, stale ? "Out of date: the latest save is not built" : heading)
        | set(status, step.map(outcome -> status(outcome, state)).orElse(waiting))
        | set(alarm, String.join("\n", alarms));
  }

  private static String status(StepOutcome step, SpecState state) {
    String how = step.result().map(Result::status).orElseGet(() -> HeadlineText.status(step));
    Stream<String> figures =
        ResultChanges.ofHeadline(state.baseline(step).orElse(step), step).stream()
            .map(
                change ->
                    (change.what()
                            + " "
                            + change.after()
                            + (change.difference().isEmpty()
                                ? ""
                                : " (" + change.difference() + ")"))
                        .replace(' ', '\u00a0'));
    return Stream.concat(Stream.of(how), figures)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" \u00b7 "));
  }

  private static boolean set(Label label, String text) {
    String escaped = text.replace("&", "&&");
    GridData layout = (GridData) label.getLayoutData();
    boolean changed = !label.getText().equals(escaped) || layout.exclude != text.isEmpty();
    label.setText(escaped);
    label.setVisible(!text.isEmpty());
    layout.exclude = text.isEmpty();
    return changed;
  }
}
