package org.otolith.api.figure;

import java.util.List;

/**
 * A figure has one or more panels. Their bubbles share one scale, and their series share one set of
 * colours.
 */
public record Figure(FigureSpec spec, List<PlotPanel> panels) {}
