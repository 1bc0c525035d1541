package org.otolith.engine.internal.method;

import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.table.Table;

/** A table, and the place in the spec that gave it. */
public record Given(Table table, Place place) {}
