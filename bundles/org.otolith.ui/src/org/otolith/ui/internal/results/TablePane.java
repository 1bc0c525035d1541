package org.otolith.ui.internal.results;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.otolith.report.internal.display.ShownTable;

/** A result table under its note. */
final class TablePane extends Composite {
  private static final int COLUMN_GAP = 12;

  private final Table table;

  TablePane(Composite parent, ShownTable shown) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(this);
    Label note = new Label(this, SWT.WRAP);
    note.setText(shown.note());
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(note);
    table = new Table(this, SWT.BORDER | SWT.MULTI | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table);
    table.setHeaderVisible(true);
    table.setLinesVisible(true);
    for (ShownTable.Heading heading : shown.headings()) {
      new TableColumn(table, heading.numeric() ? SWT.RIGHT : SWT.LEFT)
          .setText(heading.name() + (heading.unit().isEmpty() ? "" : " (" + heading.unit() + ")"));
    }
    // GTK stretches the last column, which would pull its numbers away from the others.
    new TableColumn(table, SWT.NONE);
    shown
        .rows()
        .forEach(
            row ->
                new TableItem(table, SWT.NONE)
                    .setText(row.stream().map(ShownTable.Entry::text).toArray(String[]::new)));
    for (TableColumn column : table.getColumns()) {
      column.pack();
      column.setWidth(column.getWidth() + COLUMN_GAP);
    }
  }

  int topRow() {
    return table.getTopIndex();
  }

  void scrollTo(int row) {
    table.setTopIndex(row);
  }
}
