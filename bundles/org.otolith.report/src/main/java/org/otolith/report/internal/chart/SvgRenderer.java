package org.otolith.report.internal.chart;

import java.awt.Dimension;
import java.io.IOException;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultErrorHandler;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.otolith.api.figure.Figure;
import org.otolith.api.internal.problem.Wording;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Renders a figure as SVG that can stand alone, or within a page beside others. */
public final class SvgRenderer {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";

  private static final String FONT = "font-family=\"sans-serif\"";

  private SvgRenderer() {}

  /**
   * Draws a figure.
   *
   * @param id is put before each id within it, and must be unique in a page
   */
  public static String of(Figure figure, List<String> caveats, String id) {
    FigureLayout drawing = FigureLayout.forPage(figure, caveats);
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .getDOMImplementation()
              .createDocument(NAMESPACE, "svg", null);
      SVGGeneratorContext context = new Context(document, id);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      graphics.setSVGCanvasSize(new Dimension(drawing.width(), drawing.height()));
      drawing.draw(graphics);
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + drawing.width() + " " + drawing.height());
      root.setAttribute("role", "img");
      Element title = document.createElementNS(NAMESPACE, "title");
      title.appendChild(document.createTextNode(figure.spec().title()));
      root.insertBefore(title, root.getFirstChild());
      StringWriter out = new StringWriter();
      graphics.stream(root, out, false, false);
      return tidy(out.toString());
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("cannot write SVG", e);
    }
  }

  /**
   * Removes Batik's prologue, its line breaks within tags and its Java font names, so that the SVG
   * is valid in HTML.
   */
  private static String tidy(String text) {
    StringBuilder tidy = new StringBuilder(text.length());
    text.substring(text.indexOf("<svg"))
        .lines()
        .map(Wording::printable)
        .forEach(
            line -> {
              String bare = line.stripLeading();
              tidy.append(bare.startsWith(">") || bare.startsWith("/>") ? bare : "\n" + line);
            });
    return tidy.toString()
            .strip()
            .replace("font-family=\"&apos;Dialog&apos;\"", FONT)
            .replace("font-family=\"'Dialog'\"", FONT)
        + "\n";
  }

  /** Batik's settings for one figure. */
  private static final class Context extends SVGGeneratorContext {
    Context(Document document, String id) {
      super(document);
      setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              return super.generateID(id + "-" + prefix);
            }
          });
      setExtensionHandler(new DefaultExtensionHandler());
      setImageHandler(new ImageHandlerBase64Encoder());
      setStyleHandler(new DefaultStyleHandler());
      setErrorHandler(new DefaultErrorHandler());
      // Batik's own number formats are shared by all threads, so each figure gets its own.
      decimalFormat = new DecimalFormat("#.##", DecimalFormatSymbols.getInstance(Locale.ROOT));
    }
  }
}
