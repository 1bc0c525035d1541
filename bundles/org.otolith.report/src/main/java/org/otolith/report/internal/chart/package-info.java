/**
 * Draws figures with JFreeChart, as SVG or as pixels. Start with {@link FigureLayout}, which
 * arranges a {@link PanelChart} for each panel above one legend, in the colours of {@link
 * ChartTheme}. {@link SvgRenderer} writes the result for the report, and {@link FigureExporter}
 * saves it to a file.
 */
@NullMarked
package org.otolith.report.internal.chart;

import org.jspecify.annotations.NullMarked;
