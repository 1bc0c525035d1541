package org.otolith.report.internal.chart;

import java.awt.Dimension;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.otolith.data.internal.problem.Wording;
import org.otolith.engine.internal.figure.Figure;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A figure as SVG that can stand alone, or within a page beside others. */
public final class Svg {
  private static final String NAMESPACE = "http://www.w3.org/2000/svg";

  private Svg() {}

  /**
   * Draws a figure.
   *
   * @param id is put before each id within it, and must be unique in a page
   */
  public static String of(Figure figure, List<String> caveats, String id) {
    Drawing drawing = Drawing.forPage(figure, caveats);
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .getDOMImplementation()
              .createDocument(NAMESPACE, "svg", null);
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(2);
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              return super.generateID(id + "-" + prefix);
            }
          });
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
      String text = out.toString();
      // Without Batik's prologue, indents and Java font names it is valid in HTML, and half the
      // size.
      return text.substring(text.indexOf("<svg"))
              .replaceAll("\\R\\s*(/?>)", "$1")
              .replaceAll(
                  "font-family=\"(&apos;|')Dialog(&apos;|')\"", "font-family=\"sans-serif\"")
              .lines()
              .map(Wording::printable)
              .collect(Collectors.joining("\n"))
              .strip()
          + "\n";
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("cannot write SVG", e);
    }
  }
}
