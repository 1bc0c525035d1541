package org.otolith.api.setting;

import org.otolith.api.problem.Place;
import org.otolith.api.table.Table;

/** A located table is a table with the place in the spec that gave it. */
public record LocatedTable(Table table, Place place) {}
