package org.otolith.data.internal.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;
import org.otolith.data.internal.text.SourceExcerpt;

/** One record of a file, or one row of a sheet. It is not blank. */
public record RawRow(RawRows records, int index) {
  public int width() {
    return records.width(index);
  }

  RawField field(int column) {
    return new RawField(records, index, column);
  }

  List<RawField> filled() {
    return IntStream.range(0, width())
        .mapToObj(this::field)
        .filter(field -> !field.isBlank())
        .toList();
  }

  /** Returns the place of the row's first filled cell. */
  public Place place() {
    int column = 0;
    while (records.isBlank(index, column)) {
      column++;
    }
    return records.place(index, column);
  }

  /** Returns the row as one line that points at one of its cells. */
  public SourceExcerpt excerpt(int column) {
    StringBuilder line = new StringBuilder();
    int start = 0;
    for (int i = 0; i < Math.max(width(), column + 1); i++) {
      line.append(i == 0 ? "" : " | ");
      start = i == column ? line.length() : start;
      line.append(field(i).text());
    }
    return new SourceExcerpt(line.toString(), start, field(column).text().length());
  }
}
