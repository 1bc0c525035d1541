package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Control;
import org.otolith.api.figure.Figure;
import org.otolith.api.result.Result;
import org.otolith.api.result.ResultTable;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.AdviceRounding;
import org.otolith.report.internal.display.ResultChanges;
import org.otolith.report.internal.display.RoundedTable;
import org.otolith.ui.internal.build.SpecState;

/** One thing that the view can show of a step. */
sealed interface ViewableResult {
  String label();

  /** Shows it in the pane that suits it, and returns that pane. */
  Control showIn(FigurePane figurePane, TablePane tablePane);

  /**
   * Lists what can be viewed: the key figures together, then each figure, each table and the
   * values.
   */
  static List<ViewableResult> of(StepOutcome step, SpecState state) {
    Result result = step.result().orElseGet(() -> Result.builder().build());
    List<Figure> figures =
        result.figures().stream()
            .map(
                figure ->
                    state
                        .baseline(step)
                        .map(earlier -> ResultChanges.over(earlier, state.baselineName(), figure))
                        .orElse(figure))
            .toList();
    List<ViewableResult> sights = new ArrayList<>();
    List<Figure> key =
        figures.stream().filter(figure -> figure.spec().key() || figure.spec().onSheet()).toList();
    if (key.size() > 1) {
      sights.add(new Figures("Standard graphs", key, step.caveats()));
    }
    figures.forEach(
        figure ->
            sights.add(
                new Figures("Figure: " + figure.spec().title(), List.of(figure), step.caveats())));
    Stream.concat(
            result.tables().stream(),
            Stream.of(result.valuesTable()).filter(values -> values.table().rowCount() > 0))
        .forEach(
            table ->
                sights.add(
                    new Listing(
                        "Table: " + table.spec().title(), table, AdviceRounding.in(result))));
    // What a forecast is opened for is its catch options.
    if (result.sheet().isPresent()) {
      Collections.rotate(
          sights.subList(
              0,
              sights.indexOf(
                      sights.stream().filter(Listing.class::isInstance).findFirst().orElseThrow())
                  + 1),
          1);
    }
    return sights;
  }

  /** Figures, one after another. */
  record Figures(String label, List<Figure> figures, List<String> caveats)
      implements ViewableResult {
    @Override
    public Control showIn(FigurePane figurePane, TablePane tablePane) {
      figurePane.show(figures, caveats);
      return figurePane;
    }
  }

  /** A table. */
  record Listing(String label, ResultTable table, AdviceRounding rounding)
      implements ViewableResult {
    @Override
    public Control showIn(FigurePane figurePane, TablePane tablePane) {
      tablePane.show(RoundedTable.of(table, rounding));
      return tablePane;
    }
  }
}
