package org.otolith.methods.internal.records;

import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;

/**
 * A column as a step names it.
 *
 * @param text in the form that headings are given
 * @param setting the one that names it
 */
public record ColumnName(String text, String setting, Place place) {
  public static final Type<ColumnName> TYPE =
      Type.of(
          "a column's name in quotes",
          Types.TEXT.accepts(),
          (located, setting) ->
              new ColumnName(
                  Column.normalise(Types.TEXT.read(located, setting)), setting, located.place()));
}
