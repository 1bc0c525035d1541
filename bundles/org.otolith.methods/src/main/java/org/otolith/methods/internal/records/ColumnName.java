package org.otolith.methods.internal.records;

import java.util.Collection;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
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

  /**
   * Fails if the results have a column of this name anyway. Takes what is done by it, such as
   * "group".
   */
  public void requireFree(Collection<String> taken, String verb) {
    if (taken.contains(text)) {
      throw new ProblemException(
          "invalid-name",
          place,
          "the results have a column '%s' of their own; %s by another, or rename it",
          text,
          verb);
    }
  }
}
