package org.otolith.engine.internal.figure;

import java.util.List;
import org.otolith.engine.internal.result.FigureSpec;

/** One or more panels. Their bubbles share one scale, and their series one set of colours. */
public record Figure(FigureSpec spec, List<Panel> panels) {}
