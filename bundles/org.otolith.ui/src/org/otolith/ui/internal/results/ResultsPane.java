package org.otolith.ui.internal.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.ui.internal.build.SpecState;

/** A choice of step and of what to show of it. The choice outlives builds, failed ones too. */
final class ResultsPane extends Composite implements SpecView.Pane {
  private final Map<IFile, String> chosenSteps = new HashMap<>();
  private final Map<String, String> sightsByMethod = new HashMap<>();
  private final Combo steps;
  private final Combo sights;
  private final StepStatusBanner banner;
  private final Composite content;
  private final StackLayout stack = new StackLayout();
  private final FigurePane figures;
  private final TablePane table;
  private Optional<IFile> spec = Optional.empty();
  private SpecState state = SpecState.NONE;
  private Optional<StepOutcome> step = Optional.empty();
  private Optional<ViewableResult> shown = Optional.empty();
  private Optional<String> underCursor = Optional.empty();

  ResultsPane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(4).applyTo(this);
    steps = DropDownLists.create(this, "Step", this::stepChosen);
    sights = DropDownLists.create(this, "Show", this::sightChosen);
    banner = new StepStatusBanner(this);
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(banner);
    content = new Composite(this, SWT.NONE);
    content.setLayout(stack);
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).applyTo(content);
    figures = new FigurePane(content);
    table = new TablePane(content);
  }

  @Override
  public Control control() {
    return this;
  }

  private void stepChosen() {
    choose(steps.getText().replaceFirst(" \\(.*", ""));
  }

  private void sightChosen() {
    // The choice is kept by method, so that going from one fit to another shows the same of each.
    step.ifPresent(outcome -> sightsByMethod.put(outcome.method(), sights.getText()));
    show(spec, state);
  }

  /** Goes to a step when the cursor enters it, and not while it stays there. */
  void follow(Optional<String> name) {
    if (!name.equals(underCursor)) {
      underCursor = name;
      name.ifPresent(this::choose);
    }
  }

  private void choose(String name) {
    spec.ifPresent(file -> chosenSteps.put(file, name));
    show(spec, state);
  }

  @Override
  public void show(Optional<IFile> file, SpecState latest) {
    spec = file;
    state = latest;
    List<StepOutcome> all = latest.steps();
    step =
        file.map(chosenSteps::get)
            .flatMap(
                name -> all.stream().filter(outcome -> outcome.name().equals(name)).findFirst())
            .or(() -> HeadlineText.lead(all))
            .or(
                () ->
                    all.stream()
                        .reduce((first, second) -> first.state().isFault() ? first : second));
    List<ViewableResult> offered =
        step.map(outcome -> ViewableResult.of(outcome, latest)).orElse(List.of());
    Optional<ViewableResult> sight =
        step.map(outcome -> sightsByMethod.get(outcome.method()))
            .flatMap(
                label ->
                    offered.stream().filter(viewable -> viewable.label().equals(label)).findFirst())
            .or(() -> offered.stream().findFirst());
    DropDownLists.offer(
        steps, all.stream().map(ResultsPane::label).toList(), step.map(ResultsPane::label));
    DropDownLists.offer(
        sights,
        offered.stream().map(ViewableResult::label).toList(),
        sight.map(ViewableResult::label));
    if (banner.show(file, latest, step)) {
      layout(true, true);
    }
    if (!sight.equals(shown)) {
      shown = sight;
      stack.topControl = sight.map(viewable -> viewable.showIn(figures, table)).orElse(null);
      if (stack.topControl != table) {
        table.clear();
      }
      content.layout();
    }
  }

  private static String label(StepOutcome step) {
    return step.name() + " (" + step.method() + ")";
  }
}
