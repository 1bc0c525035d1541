package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.ResultTable;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.ShownTable;

/** One thing that the view can show of a step. */
sealed interface Sight {
  String label();

  Control create(Composite parent);

  /** The key figures together, then each figure, each table and the values. */
  static List<Sight> of(StepOutcome step) {
    Result result = step.result().orElseGet(() -> Result.builder().build());
    List<Sight> sights = new ArrayList<>();
    List<Figure> key = result.figures().stream().filter(figure -> figure.spec().key()).toList();
    if (key.size() > 1) {
      sights.add(new Figures("Standard graphs", key, step.caveats()));
    }
    result
        .figures()
        .forEach(
            figure ->
                sights.add(
                    new Figures(
                        "Figure: " + figure.spec().title(), List.of(figure), step.caveats())));
    Stream.concat(
            result.tables().stream(),
            Stream.of(result.valuesTable()).filter(values -> values.table().rowCount() > 0))
        .forEach(table -> sights.add(new Listing("Table: " + table.spec().title(), table)));
    return sights;
  }

  /** Figures, one after another. */
  record Figures(String label, List<Figure> figures, List<String> caveats) implements Sight {
    @Override
    public Control create(Composite parent) {
      return new FigurePane(parent, figures, caveats);
    }
  }

  /** A table. */
  record Listing(String label, ResultTable table) implements Sight {
    @Override
    public Control create(Composite parent) {
      return new TablePane(parent, ShownTable.of(table));
    }
  }
}
