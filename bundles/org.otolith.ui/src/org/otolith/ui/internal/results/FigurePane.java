package org.otolith.ui.internal.results;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.report.internal.chart.Drawing;

/** Figures under their titles, drawn anew for the width that there is. */
final class FigurePane extends ScrolledComposite {
  private static final int LEAST_WIDTH = 280;
  private static final int SETTLE_MILLISECONDS = 80;

  private final List<Figure> figures;
  private final List<String> caveats;
  private final Runnable draw = this::draw;
  private int drawnWidth;

  FigurePane(Composite parent, List<Figure> figures, List<String> caveats) {
    super(parent, SWT.V_SCROLL | SWT.H_SCROLL);
    this.figures = figures;
    this.caveats = caveats;
    addListener(
        SWT.Resize,
        event -> getDisplay().timerExec(drawnWidth == 0 ? 0 : SETTLE_MILLISECONDS, draw));
  }

  private void draw() {
    int width =
        isDisposed()
            ? drawnWidth
            : Math.max(LEAST_WIDTH, getSize().x - getVerticalBar().getSize().x - 4);
    if (width == drawnWidth) {
      return;
    }
    drawnWidth = width;
    Optional.ofNullable(getContent()).ifPresent(old -> old.dispose());
    int columns = figures.size() > 1 && width >= 2 * LEAST_WIDTH ? 2 : 1;
    Composite sheet = new Composite(this, SWT.NONE);
    GridLayoutFactory.fillDefaults()
        .numColumns(columns)
        .equalWidth(true)
        .spacing(0, 10)
        .applyTo(sheet);
    figures.forEach(figure -> add(sheet, figure, width / columns));
    setContent(sheet);
    sheet.setSize(sheet.computeSize(width, SWT.DEFAULT));
  }

  private void add(Composite sheet, Figure figure, int width) {
    Composite cell = new Composite(sheet, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(cell);
    GridDataFactory.fillDefaults().applyTo(cell);
    Label title = new Label(cell, SWT.NONE);
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    title.setText(figure.spec().title());
    if (figures.size() == 1) {
      Label caption = new Label(cell, SWT.WRAP);
      caption.setText(figure.spec().caption());
      GridDataFactory.fillDefaults().hint(width, SWT.DEFAULT).applyTo(caption);
    }
    Drawing drawing = new Drawing(figure, caveats, width);
    Image image =
        new Image(getDisplay(), (ImageDataProvider) zoom -> pixels(drawing.image(zoom / 100.0)));
    Label picture = new Label(cell, SWT.NONE);
    picture.setImage(image);
    picture.setToolTipText(figure.spec().caption());
    picture.addDisposeListener(event -> image.dispose());
  }

  private static ImageData pixels(BufferedImage image) {
    int width = image.getWidth();
    int[] rgb = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    ImageData data =
        new ImageData(width, image.getHeight(), 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    data.setPixels(0, 0, rgb.length, rgb, 0);
    return data;
  }
}
