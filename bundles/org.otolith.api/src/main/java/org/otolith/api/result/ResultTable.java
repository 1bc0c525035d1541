package org.otolith.api.result;

import java.util.Map;
import org.otolith.api.table.Table;

/**
 * A result table is what a step gave for one of its declared tables.
 *
 * @param withheld why each declared column that is absent could not be given
 */
public record ResultTable(TableSpec spec, Table table, Map<String, String> withheld) {}
