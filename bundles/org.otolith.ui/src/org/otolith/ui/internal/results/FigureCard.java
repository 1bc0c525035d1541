package org.otolith.ui.internal.results;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.report.internal.chart.FigureExporter;
import org.otolith.report.internal.chart.FigureLayout;
import org.otolith.ui.internal.WorkbenchAccess;

/** One figure under its title. The pointer reads its values, and a drag zooms to some years. */
final class FigureCard extends Composite {
  private static final int LEAST_DRAG = 8;

  /** The figure that a card shows, with what is shown around it. */
  private record Subject(Figure figure, List<String> caveats, int width, double from, double to) {
    Subject zoomed(double first, double last) {
      return new Subject(figure, caveats, width, first, last);
    }

    Figure visible() {
      return new Figure(
          figure.spec(),
          figure.panels().stream()
              .map(
                  panel ->
                      new PlotPanel(
                          panel.title(),
                          panel.x(),
                          panel.y(),
                          panel.layers().stream()
                              .map(
                                  layer ->
                                      new PlotLayer(
                                          layer.mark(),
                                          layer.label(),
                                          layer.points().stream()
                                              .filter(point -> from <= point.x() && point.x() <= to)
                                              .toList(),
                                          layer.sizeUnit()))
                              .toList()))
              .toList());
    }
  }

  private record Picture(Subject subject, FigureLayout drawing, Image image) {}

  private final Label title = new Label(this, SWT.NONE);
  private final Canvas canvas;
  private Optional<Picture> picture = Optional.empty();
  private Optional<Event> pressed = Optional.empty();
  private int pointer;

  FigureCard(Composite parent, FigureSpec spec, boolean alone) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(this);
    title.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(title);
    if (alone) {
      Label caption = new Label(this, SWT.WRAP);
      caption.setText(spec.caption());
      GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(caption);
    }
    canvas = new Canvas(this, SWT.DOUBLE_BUFFERED);
    canvas.addListener(SWT.Paint, this::paint);
    canvas.addListener(SWT.MouseMove, this::move);
    canvas.addListener(
        SWT.MouseDown, event -> pressed = Optional.of(event).filter(press -> press.button == 1));
    canvas.addListener(SWT.MouseUp, this::release);
    canvas.addListener(SWT.MouseDoubleClick, event -> zoomOut());
    canvas.addDisposeListener(event -> picture.ifPresent(old -> old.image.dispose()));
    canvas.setMenu(new Menu(canvas));
    ContextMenus.item(canvas.getMenu(), "Zoom Out", this::zoomOut);
    ContextMenus.item(canvas.getMenu(), "Export as SVG...", () -> export("svg"));
    ContextMenus.item(canvas.getMenu(), "Export as PNG...", () -> export("png"));
  }

  void show(Figure figure, List<String> caveats, int width) {
    Subject whole =
        new Subject(figure, caveats, width, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    draw(picture.map(old -> whole.zoomed(old.subject.from, old.subject.to)).orElse(whole));
  }

  private void draw(Subject subject) {
    if (picture.filter(old -> old.subject.equals(subject)).isPresent()) {
      return;
    }
    FigureLayout drawing = new FigureLayout(subject.visible(), subject.caveats, subject.width);
    picture.ifPresent(old -> old.image.dispose());
    picture =
        Optional.of(
            new Picture(
                subject,
                drawing,
                new Image(
                    getDisplay(),
                    (ImageDataProvider) zoom -> pixels(drawing.image(zoom / 100.0)))));
    title.setText(
        subject.figure.spec().title() + (Double.isFinite(subject.from) ? " (zoomed)" : ""));
    GridDataFactory.fillDefaults()
        .grab(false, true)
        .hint(drawing.width(), drawing.height())
        .applyTo(canvas);
    canvas.redraw();
  }

  private void paint(Event event) {
    event.gc.setBackground(new Color(255, 255, 255));
    event.gc.fillRectangle(canvas.getClientArea());
    picture.ifPresent(shown -> event.gc.drawImage(shown.image, 0, 0));
    pressed
        .filter(press -> Math.abs(pointer - press.x) >= LEAST_DRAG)
        .ifPresent(
            press -> {
              event.gc.setAlpha(50);
              event.gc.setBackground(new Color(0, 0x72, 0xB2));
              event.gc.fillRectangle(press.x, 0, pointer - press.x, canvas.getSize().y);
            });
  }

  private Optional<FigureLayout.Spot> spot(int x, int y) {
    return picture.flatMap(shown -> shown.drawing.spot(x, y));
  }

  private void move(Event event) {
    pointer = event.x;
    canvas.setToolTipText(
        spot(event.x, event.y)
            .map(spot -> spot.values().replace("&", "&&"))
            .orElse("Drag across the figure to zoom, and double-click to zoom out."));
    pressed.ifPresent(press -> canvas.redraw());
  }

  private void release(Event event) {
    Optional<Event> press = pressed.filter(down -> Math.abs(event.x - down.x) >= LEAST_DRAG);
    pressed = Optional.empty();
    canvas.redraw();
    // The drag is read at the height of the press and within its panel, so it may overshoot.
    press
        .map(
            down ->
                IntStream.rangeClosed(0, Math.abs(event.x - down.x))
                    .mapToObj(i -> spot(down.x + Integer.signum(event.x - down.x) * i, down.y))
                    .dropWhile(Optional::isEmpty)
                    .takeWhile(Optional::isPresent)
                    .mapToDouble(spot -> spot.get().across())
                    .summaryStatistics())
        .filter(range -> range.getMax() - range.getMin() >= 1)
        .ifPresent(
            range ->
                picture.ifPresent(
                    shown -> draw(shown.subject.zoomed(range.getMin(), range.getMax()))));
  }

  private void zoomOut() {
    picture.ifPresent(
        shown -> draw(shown.subject.zoomed(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
  }

  private void export(String extension) {
    Subject subject = picture.orElseThrow().subject;
    FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
    dialog.setText("Export " + subject.figure.spec().title());
    dialog.setOverwrite(true);
    dialog.setFilterExtensions(new String[] {"*." + extension});
    dialog.setFileName(subject.figure.spec().name() + "." + extension);
    dialog
        .openDialog()
        .ifPresent(
            name -> {
              try {
                FigureExporter.write(
                    subject.visible(), subject.caveats, Path.of(name), extension.equals("png"));
              } catch (IOException e) {
                WorkbenchAccess.complain(
                    "Cannot write "
                        + name
                        + " ("
                        + InputFiles.reason(e)
                        + "). Choose another place.");
              }
            });
  }

  private static ImageData pixels(BufferedImage image) {
    int[] rgb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    ImageData data =
        new ImageData(
            image.getWidth(), image.getHeight(), 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    data.setPixels(0, 0, rgb.length, rgb, 0);
    return data;
  }
}
