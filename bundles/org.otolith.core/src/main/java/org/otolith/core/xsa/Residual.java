package org.otolith.core.xsa;

import org.otolith.core.stock.YearAge;

/** The residual ln(fleet's estimate / N) in one cell, times the exponent under the power model. */
public record Residual(String fleet, YearAge cell, double value) {}
