package org.otolith.data.internal.layout;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.table.Column;
import org.otolith.core.stock.Span;

/**
 * The options that a spec may give for the table in a file or a sheet. Whatever it leaves open is
 * detected.
 *
 * @param missing numbers that stand for a missing value
 * @param rows the lines of the header and the data, none of which is then a title or a note
 * @param headings the heading of the column of years or of ages, by the name that it is to have
 * @param keys the names of the columns that are declared to tell the rows apart
 * @param text the names of the columns that are declared to be text
 */
public record TableOptions(
    Optional<Character> decimal,
    Set<Double> missing,
    Optional<Span> rows,
    Map<String, String> headings,
    Set<String> keys,
    Set<String> text) {
  public static final TableOptions DETECT =
      new TableOptions(Optional.empty(), Set.of(), Optional.empty(), Map.of());

  /** Makes options that declare no column to be a key or text. */
  public TableOptions(
      Optional<Character> decimal,
      Set<Double> missing,
      Optional<Span> rows,
      Map<String, String> headings) {
    this(decimal, missing, rows, headings, Set.of(), Set.of());
  }

  /** Returns the name by which a spec refers to the column with this heading. */
  String nameOf(RawField heading) {
    String name = Column.normalise(heading.text());
    for (Map.Entry<String, String> entry : headings.entrySet()) {
      if (!name.isEmpty() && Column.normalise(entry.getValue()).equals(name)) {
        return entry.getKey();
      }
    }
    return AgeAndYearLabels.usualName(name);
  }
}
