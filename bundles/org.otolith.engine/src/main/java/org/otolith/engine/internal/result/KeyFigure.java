package org.otolith.engine.internal.result;

import org.otolith.data.internal.table.Unit;

/** A headline number, such as the SSB of the last year. */
public record KeyFigure(String label, double number, Unit unit) {}
