package org.otolith.ui.internal.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.Headlines;
import org.otolith.ui.internal.build.Builds;

/** A choice of step and of what to show of it. The choice outlives builds, failed ones too. */
final class ResultsPane extends Composite {
  /** What the user last chose for one spec. */
  private record Choice(String step, String sight) {}

  private final Map<IFile, Choice> choices = new HashMap<>();
  private final Combo steps;
  private final Combo sights;
  private final Banner banner;
  private final Composite content;
  private Optional<IFile> spec = Optional.empty();
  private Optional<Sight> shown = Optional.empty();

  ResultsPane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(4).applyTo(this);
    steps = chooser("&Step");
    sights = chooser("S&how");
    banner = new Banner(this);
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(banner);
    content = new Composite(this, SWT.NONE);
    content.setLayout(new FillLayout());
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).applyTo(content);
  }

  private Combo chooser(String label) {
    new Label(this, SWT.NONE).setText(label);
    Combo combo = new Combo(this, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(120, SWT.DEFAULT).applyTo(combo);
    combo.addListener(
        SWT.Selection,
        event -> {
          spec.ifPresent(file -> choices.put(file, new Choice(steps.getText(), sights.getText())));
          show(spec);
        });
    return combo;
  }

  void show(Optional<IFile> file) {
    spec = file;
    Optional<Builds.Built> built = file.flatMap(Builds.LATEST::of);
    Choice choice = file.map(choices::get).orElse(new Choice("", ""));
    List<StepOutcome> all = built.map(one -> one.build().steps()).orElse(List.of());
    Optional<StepOutcome> step =
        all.stream()
            .filter(one -> label(one).equals(choice.step))
            .findFirst()
            .or(() -> built.flatMap(one -> Headlines.lead(one.build())))
            .or(
                () ->
                    all.stream()
                        .reduce((first, second) -> first.state().isFault() ? first : second));
    List<Sight> offered = step.map(Sight::of).orElse(List.of());
    Optional<Sight> sight =
        offered.stream()
            .filter(one -> one.label().equals(choice.sight))
            .findFirst()
            .or(() -> offered.stream().findFirst());
    offer(steps, all.stream().map(ResultsPane::label).toList(), step.map(ResultsPane::label));
    offer(sights, offered.stream().map(Sight::label).toList(), sight.map(Sight::label));
    banner.show(file, built, step);
    if (!sight.equals(shown)) {
      replaceContent(sight);
    }
    layout(true, true);
  }

  private void replaceContent(Optional<Sight> sight) {
    boolean same = sight.map(Sight::label).equals(shown.map(Sight::label));
    int scrolled = 0;
    for (Control old : content.getChildren()) {
      scrolled = same && old instanceof TablePane table ? table.topRow() : 0;
      old.dispose();
    }
    shown = sight;
    if (sight.isPresent() && sight.get().create(content) instanceof TablePane table) {
      content.layout();
      table.scrollTo(scrolled);
    }
  }

  private static String label(StepOutcome step) {
    return step.name() + " (" + step.method() + ")";
  }

  private static void offer(Combo combo, List<String> labels, Optional<String> chosen) {
    if (!labels.equals(List.of(combo.getItems()))) {
      combo.setItems(labels.toArray(String[]::new));
    }
    combo.setEnabled(!labels.isEmpty());
    chosen.map(labels::indexOf).ifPresent(combo::select);
  }
}
