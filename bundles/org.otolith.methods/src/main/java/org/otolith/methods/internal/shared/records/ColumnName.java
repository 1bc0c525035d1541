package org.otolith.methods.internal.shared.records;

import java.util.Collection;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Column;

/**
 * A column as a step names it.
 *
 * @param text in the form that headings are given
 * @param setting the one that names it
 */
public record ColumnName(String text, String setting, Place place) {
  public static final SettingType<ColumnName> TYPE =
      ValueType.of(
          "a column's name in quotes",
          ValueType.of(SettingTypes.TEXT).accepts(),
          (located, setting) ->
              new ColumnName(
                  Column.normalise(ValueType.of(SettingTypes.TEXT).read(located, setting)),
                  setting,
                  located.place()));

  /** Fails if the results have a column of this name. The verb, such as "group", is its use. */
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
