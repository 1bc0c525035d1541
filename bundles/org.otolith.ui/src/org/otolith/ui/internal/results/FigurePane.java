package org.otolith.ui.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.otolith.api.figure.Figure;

/** Figures side by side or one under another, drawn anew for the width that there is. */
final class FigurePane extends ScrolledComposite {
  private static final int LEAST_WIDTH = 280;
  private static final int SETTLE_MILLISECONDS = 60;

  private final Composite sheet = new Composite(this, SWT.NONE);
  private final List<FigureCard> cards = new ArrayList<>();
  private final Runnable resize = this::resize;
  private List<Figure> figures = List.of();
  private List<String> caveats = List.of();
  private int drawnWidth;

  FigurePane(Composite parent) {
    super(parent, SWT.V_SCROLL | SWT.H_SCROLL);
    setContent(sheet);
    addListener(SWT.Resize, event -> getDisplay().timerExec(SETTLE_MILLISECONDS, resize));
  }

  void show(List<Figure> next, List<String> nextCaveats) {
    // The same figures keep their cards, and so their zoom.
    if (!next.stream()
        .map(Figure::spec)
        .toList()
        .equals(figures.stream().map(Figure::spec).toList())) {
      cards.forEach(FigureCard::dispose);
      cards.clear();
      next.forEach(figure -> cards.add(new FigureCard(sheet, figure.spec(), next.size() == 1)));
      setOrigin(0, 0);
    }
    figures = next;
    caveats = nextCaveats;
    draw();
  }

  private int width() {
    return Math.max(LEAST_WIDTH, getParent().getSize().x - getVerticalBar().getSize().x - 4);
  }

  private void resize() {
    if (!isDisposed() && width() != drawnWidth) {
      draw();
    }
  }

  private void draw() {
    drawnWidth = width();
    int columns = figures.size() > 1 && drawnWidth >= 2 * LEAST_WIDTH ? 2 : 1;
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .equalWidth(true)
        .spacing(0, 6)
        .applyTo(sheet);
    IntStream.range(0, cards.size())
        .forEach(i -> cards.get(i).show(figures.get(i), caveats, drawnWidth / columns));
    sheet.setSize(sheet.computeSize(drawnWidth, SWT.DEFAULT));
    sheet.layout(true, true);
  }
}
