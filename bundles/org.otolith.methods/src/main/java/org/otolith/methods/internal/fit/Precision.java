package org.otolith.methods.internal.fit;

import org.otolith.core.internal.fit.ModelFit;

/** How well the data fix a fit by least squares, and the limits of it that are worth drawing. */
public record Precision(ModelFit model, Limits limits) {}
