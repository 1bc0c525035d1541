package org.otolith.ui.internal.results;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.otolith.api.problem.Place;
import org.otolith.ui.internal.WorkbenchAccess;

/** A short table of words, whose rows lead to their places on a double click. */
final class TextTable {
  /** One row. */
  record Row(Place place, List<String> texts) {
    Row(Place place, String... texts) {
      this(place, List.of(texts));
    }
  }

  private final Table table;
  private List<Row> rows = List.of();

  TextTable(Composite parent, String... headings) {
    table = new Table(parent, SWT.BORDER | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    Arrays.stream(headings).forEach(heading -> new TableColumn(table, SWT.LEFT).setText(heading));
    Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
    table.addListener(
        SWT.DefaultSelection,
        event -> WorkbenchAccess.reveal(rows.get(table.indexOf((TableItem) event.item)).place));
  }

  Control control() {
    return table;
  }

  void show(List<Row> next) {
    if (!next.equals(rows)) {
      rows = next;
      table.setItemCount(next.size());
      IntStream.range(0, next.size())
          .forEach(i -> table.getItem(i).setText(next.get(i).texts.toArray(String[]::new)));
      for (TableColumn column : table.getColumns()) {
        column.pack();
        column.setWidth(column.getWidth() + 10);
      }
    }
  }
}
