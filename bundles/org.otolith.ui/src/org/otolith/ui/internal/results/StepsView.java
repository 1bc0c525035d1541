package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.ui.internal.build.SpecState;

/** Which step feeds which, with each one's state and run time. */
public final class StepsView extends SpecView {
  public static final String ID = "org.otolith.ui.steps";

  @Override
  Pane createPane(Composite parent) {
    TextTable table = new TextTable(parent, "Step", "Fed by", "Feeds", "Time", "State");
    return new Pane() {
      @Override
      public Control control() {
        return table.control();
      }

      @Override
      public void show(Optional<IFile> spec, SpecState state) {
        List<Definition> all =
            state.build().map(build -> build.plan().definitions()).orElse(List.of());
        table.show(state.steps().stream().map(step -> row(step, all, state)).toList());
      }
    };
  }

  private static TextTable.Row row(StepOutcome step, List<Definition> all, SpecState state) {
    String time =
        state.isStale(step) || step.result().isEmpty()
            ? ""
            : step.state() == CompletionState.CACHED
                ? "cached"
                : Math.max(1, step.time().toMillis()) + " ms";
    return new TextTable.Row(
        step.place(),
        step.name() + " (" + step.method() + ")",
        all.stream()
            .filter(definition -> definition.name().equals(step.name()))
            .flatMap(definition -> definition.needs().stream())
            .collect(Collectors.joining(", ")),
        all.stream()
            .filter(definition -> definition.needs().contains(step.name()))
            .map(Definition::name)
            .collect(Collectors.joining(", ")),
        time,
        state.isStale(step) ? "not built yet" : HeadlineText.status(step));
  }
}
