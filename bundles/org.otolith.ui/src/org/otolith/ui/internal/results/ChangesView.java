package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.ResultChanges;
import org.otolith.ui.internal.build.SpecBuildStates;
import org.otolith.ui.internal.build.SpecState;

/**
 * The settings and headline figures that differ from the previous run's, or from a pinned one's.
 */
public final class ChangesView extends SpecView {
  public static final String ID = "org.otolith.ui.changes";

  @Override
  Pane createPane(Composite parent) {
    Composite pane = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(pane);
    Label summary = new Label(pane, SWT.NONE);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .align(SWT.FILL, SWT.CENTER)
        .hint(100, SWT.DEFAULT)
        .applyTo(summary);
    Button pin = new Button(pane, SWT.CHECK);
    pin.setText("Pin as baseline");
    pin.setToolTipText(
        "Compare every later save with the results as they are when this is ticked.");
    pin.addListener(
        SWT.Selection,
        event ->
            spec()
                .ifPresent(
                    file ->
                        SpecBuildStates.LATEST.update(
                            file, state -> state.pin(pin.getSelection()))));
    TextTable table = new TextTable(pane, "Step", "What", "Before", "Now", "Change");
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, true)
        .hint(100, 40)
        .applyTo(table.control());
    return new Pane() {
      @Override
      public Control control() {
        return pane;
      }

      @Override
      public void show(Optional<IFile> spec, SpecState state) {
        List<TextTable.Row> rows =
            state.steps().stream()
                .flatMap(
                    step -> state.baseline(step).stream().flatMap(earlier -> rows(earlier, step)))
                .toList();
        table.show(rows);
        String against = state.baselineName().toLowerCase(Locale.ROOT);
        summary.setText(
            state.lastGood().isEmpty()
                ? ""
                : rows.isEmpty()
                    ? "Nothing differs from the " + against + "."
                    : "Against the " + against + ":");
        pin.setEnabled(!state.lastGood().isEmpty());
        pin.setSelection(!state.pinned().isEmpty());
      }
    };
  }

  private static Stream<TextTable.Row> rows(StepOutcome earlier, StepOutcome step) {
    List<ResultChanges.Change> changes = new ArrayList<>(ResultChanges.ofSettings(earlier, step));

    if (!earlier.caveats().isEmpty() || !step.caveats().isEmpty()) {
      changes.add(
          new ResultChanges.Change(
              "state", HeadlineText.status(earlier), HeadlineText.status(step), ""));
    }
    ResultChanges.ofHeadline(earlier, step).stream()
        .filter(change -> !change.difference().isEmpty() || !change.before().equals(change.after()))
        .forEach(changes::add);
    if (changes.isEmpty()) {
      changes.add(new ResultChanges.Change("its inputs", "", "", "changed"));
    }
    return changes.stream()
        .map(
            change ->
                new TextTable.Row(
                    step.place(),
                    step.name(),
                    change.what(),
                    change.before(),
                    change.after(),
                    change.difference()));
  }
}
