package org.otolith.core.vpa;

import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;

/** F at the oldest true age is {@code ratio} times the mean F of younger ages in the same year. */
public record OldestAgeRule(Span ages, double ratio, Weighting weighting, Fishing fishing) {}
