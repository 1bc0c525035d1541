package org.otolith.ui.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.table.Table;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.report.internal.display.RoundedTable;
import org.otolith.ui.internal.build.SpecState;

/**
 * Each source of data as it was understood, with its problems. A double click opens a cell's line.
 */
public final class DataView extends SpecView {
  public static final String ID = "org.otolith.ui.data";

  @Override
  Pane createPane(Composite parent) {
    return new Sources(parent);
  }

  private final class Sources implements Pane {
    private final Composite pane;
    private final Combo names;
    private final SashForm split;
    private final TablePane table;
    private final TextTable problems;
    private Optional<Table> shown = Optional.empty();
    private int shownSize;

    Sources(Composite parent) {
      pane = new Composite(parent, SWT.NONE);
      GridLayoutFactory.swtDefaults().numColumns(2).applyTo(pane);
      names = DropDownLists.create(pane, "Source", DataView.this::refresh);
      split = new SashForm(pane, SWT.VERTICAL);
      GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(split);
      table = new TablePane(split);
      problems = new TextTable(split, "Where", "Kind", "Problem");
      split.setWeights(3, 1);
    }

    @Override
    public Control control() {
      return pane;
    }

    @Override
    public void show(Optional<IFile> spec, SpecState state) {
      Map<String, Optional<Table>> sources = state.build().map(DataView::sources).orElse(Map.of());
      Optional<String> name =
          Optional.of(names.getText())
              .filter(sources::containsKey)
              .or(() -> sources.keySet().stream().findFirst());
      DropDownLists.offer(names, List.copyOf(sources.keySet()), name);
      Optional<Table> next = name.flatMap(sources::get);
      Optional<Table> head = next.map(RoundedTable::head);
      int size = next.map(Table::rowCount).orElse(0);
      if (!head.equals(shown) || size != shownSize) {
        shown = head;
        shownSize = size;
        next.ifPresentOrElse(
            data -> table.show(RoundedTable.ofData(name.orElseThrow(), data)), table::clear);
      }
      Set<List<String>> files =
          head.stream()
              .flatMap(data -> data.columns().stream())
              .flatMap(column -> column.cells().stream())
              .flatMap(cell -> Stream.ofNullable(cell.place()))
              .map(DataView::sourceOf)
              .collect(Collectors.toSet());
      // A source that could not be read has no cells to tell its file by.
      List<TextTable.Row> rows =
          state.problems().stream()
              .filter(
                  problem ->
                      next.isEmpty()
                          ? problem.isError()
                          : files.contains(sourceOf(problem.place()))
                              && !problem.place().file().toString().endsWith(BuildPlan.EXTENSION))
              .map(
                  problem ->
                      new TextTable.Row(
                          problem.place(),
                          problem.place().brief(),
                          problem.reason().isPresent()
                              ? "acknowledged"
                              : problem.severity().label(),
                          problem.message()))
              .toList();
      problems.show(rows);
      split.setMaximizedControl(
          rows.isEmpty() ? table : next.isEmpty() ? problems.control() : null);
    }
  }

  private static List<String> sourceOf(Place place) {
    return List.of(place.file().toString(), place.sheet());
  }

  /** Returns the tables by the names that a spec uses, with an empty value for any that failed. */
  private static Map<String, Optional<Table>> sources(BuildOutcome build) {
    Map<String, Optional<Table>> sources = new LinkedHashMap<>();
    for (Definition definition : build.plan().definitions()) {
      Value value = build.values().get(definition.name());
      if (value instanceof Value.Group group) {
        group
            .tables()
            .forEach(
                (member, table) ->
                    sources.put(definition.name() + "." + member, Optional.of(table)));
      } else if (value instanceof Value.Data data) {
        sources.put(definition.name(), Optional.of(data.table()));
      } else if (value == null && definition instanceof Definition.Data) {
        sources.put(definition.name(), Optional.empty());
      }
    }
    return sources;
  }
}
