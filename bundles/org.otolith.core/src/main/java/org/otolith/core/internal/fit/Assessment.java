package org.otolith.core.internal.fit;

/** A fit, with all that it takes to repeat it. */
public record Assessment(Observations data, Estimator estimator, Estimate estimate) {}
