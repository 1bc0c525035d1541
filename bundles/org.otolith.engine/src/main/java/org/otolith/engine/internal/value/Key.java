package org.otolith.engine.internal.value;

import org.otolith.data.internal.problem.Place;

/** A name, age or year as written to the left of an equals sign. */
public record Key(String text, Place place) {}
