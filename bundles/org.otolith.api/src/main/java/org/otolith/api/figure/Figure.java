package org.otolith.api.figure;

import java.util.List;

/** One or more panels. Their bubbles share one scale, and their series one set of colours. */
public record Figure(FigureSpec spec, List<PlotPanel> panels) {}
