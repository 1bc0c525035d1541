package org.otolith.ui.internal.results;

import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.report.internal.display.RoundedTable;
import org.otolith.ui.internal.WorkbenchAccess;

/** A table under its note. Its order, scroll and cohort stay when new numbers come. */
final class TablePane extends Composite {
  private static final RoundedTable EMPTY = new RoundedTable("", "", List.of(), List.of(), false);
  private static final int COLUMN_GAP = 22;
  private static final Color INK = new Color(0x22, 0x30, 0x3C);
  private static final Color COHORT = new Color(0xFF, 0xD9, 0x80);
  private static final List<Color> SHADES =
      List.of(
          new Color(255, 255, 255),
          new Color(0xEE, 0xF5, 0xFA),
          new Color(0xDB, 0xEB, 0xF5),
          new Color(0xC3, 0xDE, 0xEF),
          new Color(0xA6, 0xCE, 0xE7));

  private final Label note;
  private final Table table;
  private RoundedTable shown = EMPTY;
  private List<List<RoundedTable.Entry>> rows = List.of();
  private double yearClass = Double.NaN;

  TablePane(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(this);
    note = new Label(this, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(note);
    table = new Table(this, SWT.BORDER | SWT.MULTI | SWT.FULL_SELECTION | SWT.VIRTUAL);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 60).applyTo(table);
    table.setHeaderVisible(true);
    table.addListener(SWT.SetData, event -> fill((TableItem) event.item, rows.get(event.index)));
    table.addListener(
        SWT.MouseMove,
        event ->
            highlight(
                at(event).map(cell -> yearClass(rows.get(cell.y), cell.x)).orElse(Double.NaN)));
    table.addListener(
        SWT.MouseDoubleClick,
        event ->
            at(event)
                .map(cell -> rows.get(cell.y).get(cell.x).cell().place())
                .ifPresent(WorkbenchAccess::reveal));
    table.setMenu(new Menu(table));
    ContextMenus.item(table.getMenu(), "Copy with Headers", this::copy);
    ContextMenus.onCopy(table, this::copy);
  }

  void clear() {
    show(EMPTY);
  }

  void show(RoundedTable next) {
    boolean sameShape =
        next.title().equals(shown.title()) && next.headings().equals(shown.headings());
    shown = next;
    note.setText(next.note().replace("&", "&&"));
    if (!sameShape) {
      rows = List.of();
      table.removeAll();
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      next.headings().forEach(this::addColumn);
      // GTK stretches the last column, which would pull its numbers away from the others.
      new TableColumn(table, SWT.NONE).setWidth(COLUMN_GAP);
    }
    GC measure = new GC(table);
    for (int i = 0; i < next.headings().size(); i++) {
      int column = i;
      String longest =
          next.rows().stream()
              .map(row -> row.get(column).text())
              .max(Comparator.comparingInt(String::length))
              .orElse("");
      table
          .getColumn(i)
          .setWidth(
              COLUMN_GAP
                  + Math.max(
                      measure.textExtent(longest).x,
                      measure.textExtent(table.getColumn(i).getText()).x + 8));
    }
    measure.dispose();
    sort();
    layout();
  }

  private void addColumn(RoundedTable.Heading heading) {
    TableColumn column = new TableColumn(table, heading.numeric() ? SWT.RIGHT : SWT.LEFT);
    column.setText(heading.name() + (heading.unit().isEmpty() ? "" : " (" + heading.unit() + ")"));
    column.addListener(
        SWT.Selection,
        event -> {
          table.setSortDirection(
              table.getSortColumn() == column && table.getSortDirection() == SWT.UP
                  ? SWT.DOWN
                  : SWT.UP);
          table.setSortColumn(column);
          sort();
        });
  }

  private void sort() {
    rows = shown.rows();
    if (table.getSortColumn() != null) {
      int column = table.indexOf(table.getSortColumn());
      Comparator<Cell> ascending =
          Comparator.comparingDouble(Cell::number).thenComparing(Cell::text);
      Comparator<Cell> order =
          Comparator.comparing(Cell::isEmpty)
              .thenComparing(table.getSortDirection() == SWT.UP ? ascending : ascending.reversed());
      rows =
          rows.stream().sorted(Comparator.comparing(row -> row.get(column).cell(), order)).toList();
    }
    table.setItemCount(rows.size());
    table.clearAll();
  }

  private void fill(TableItem item, List<RoundedTable.Entry> row) {
    item.setText(row.stream().map(RoundedTable.Entry::text).toArray(String[]::new));
    for (int column = 0; shown.wide() && column < row.size(); column++) {
      if (!row.get(column).key()) {
        item.setBackground(
            column,
            yearClass(row, column) == yearClass ? COHORT : SHADES.get(row.get(column).shade()));
        item.setForeground(column, INK);
      }
    }
  }

  /** Returns NaN for a cell that is not at one year and age. */
  private double yearClass(List<RoundedTable.Entry> row, int column) {
    int year =
        shown.headings().stream().map(RoundedTable.Heading::name).toList().indexOf(Column.YEAR);
    String age = shown.headings().get(column).name().replace("+", "");
    return shown.wide() && year >= 0 && age.matches("\\d+")
        ? row.get(year).cell().number() - Integer.parseInt(age)
        : Double.NaN;
  }

  private void highlight(double next) {
    if (Double.compare(next, yearClass) != 0) {
      yearClass = next;
      table.setToolTipText(Double.isNaN(next) ? null : "Year class " + NumberText.exact(next));
      table.clearAll();
    }
  }

  /** Returns the column and row under the pointer. */
  private Optional<Point> at(Event event) {
    return Optional.ofNullable(table.getItem(new Point(event.x, event.y)))
        .flatMap(
            item ->
                IntStream.range(0, shown.headings().size())
                    .filter(column -> item.getBounds(column).x <= event.x)
                    .boxed()
                    .reduce((left, right) -> right)
                    .map(column -> new Point(column, table.indexOf(item))));
  }

  /** Copies the whole table unless two or more rows are selected, since any click selects one. */
  private void copy() {
    List<List<RoundedTable.Entry>> chosen =
        table.getSelectionCount() < 2
            ? rows
            : Arrays.stream(table.getSelectionIndices()).sorted().mapToObj(rows::get).toList();
    Clipboard clipboard = new Clipboard(getDisplay());
    clipboard.setContents(
        new String[] {
          shown.forSpreadsheet(chosen, DecimalFormatSymbols.getInstance().getDecimalSeparator())
        },
        new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }
}
