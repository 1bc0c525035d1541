package org.otolith.methods.internal.shared.fit;

import org.otolith.core.internal.assessment.fit.LeastSquaresFit;

/** How well the data fix a fit by least squares, and the limits of it that are worth drawing. */
public record ParameterPrecision(LeastSquaresFit model, ConfidenceLimits limits) {}
