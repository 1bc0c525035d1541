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
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.Headlines;
import org.otolith.ui.internal.build.Builds;

/** Says whose results are shown, how the step went, and any reason not to rely on them. */
final class Banner extends Composite {
  private static final int ERRORS_SHOWN = 3;

  private final Label title = line();
  private final Label status = line();
  private final Label alarm = line();

  Banner(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    title.setFont(JFaceResources.getBannerFont());
    alarm.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    // Keeps the theme from painting the alarm in its ordinary colour.
    alarm.setData("org.eclipse.e4.ui.css.disabled", true);
    alarm.setForeground(new Color(0xD0, 0x40, 0x20));
  }

  private Label line() {
    Label label = new Label(this, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(label);
    return label;
  }

  void show(Optional<IFile> spec, Optional<Builds.Built> built, Optional<StepOutcome> step) {
    List<String> alarms = new ArrayList<>();
    if (built.isPresent() && spec.filter(Builds.LATEST::isOutdated).isPresent()) {
      alarms.add("Out of date: the latest save is not built yet.");
    }
    step.flatMap(one -> Headlines.caveat(one.caveats())).ifPresent(alarms::add);
    built.stream()
        .flatMap(one -> one.problems().stream())
        .filter(Problem::isError)
        .limit(ERRORS_SHOWN)
        .forEach(
            error ->
                alarms.add(
                    "Error in "
                        + error.place().file().getFileName()
                        + ", line "
                        + error.place().line()
                        + ": "
                        + error.message()));
    String waiting =
        spec.isEmpty()
            ? "Open an .assess file to see its results."
            : built.isPresent()
                ? ""
                : Builds.LATEST.isOutdated(spec.get())
                    ? "Its first build has not finished."
                    : "Not built. Specs are built in folders opened with File > Open Folder.";
    set(
        title,
        built
            .map(one -> one.build().plan().heading())
            .or(() -> spec.map(IFile::getName))
            .orElse(""));
    set(status, step.map(Banner::status).orElse(waiting));
    set(alarm, String.join("\n", alarms));
  }

  private static String status(StepOutcome step) {
    String how = step.result().map(Result::status).orElseGet(() -> Headlines.status(step));
    return Stream.concat(
            Stream.of(how),
            Headlines.figures(step).stream().map(figure -> figure.replace(' ', '\u00a0')))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" \u00b7 "));
  }

  private static void set(Label label, String text) {
    label.setText(text.replace("&", "&&"));
    label.setVisible(!text.isEmpty());
    ((GridData) label.getLayoutData()).exclude = text.isEmpty();
  }
}
