package org.otolith.data.internal.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.text.Excerpt;

/** One record of a file, or one row of a sheet. It is not blank. */
public record Row(Records records, int index) {
  public int width() {
    return records.width(index);
  }

  Field field(int column) {
    return new Field(records, index, column);
  }

  List<Field> filled() {
    return IntStream.range(0, width())
        .mapToObj(this::field)
        .filter(field -> !field.isBlank())
        .toList();
  }

  /** Where its first filled cell is. */
  public Place place() {
    int column = 0;
    while (records.isBlank(index, column)) {
      column++;
    }
    return records.place(index, column);
  }

  /** The row as one line, pointing at one of its cells. */
  public Excerpt excerpt(int column) {
    StringBuilder line = new StringBuilder();
    int start = 0;
    for (int i = 0; i < Math.max(width(), column + 1); i++) {
      line.append(i == 0 ? "" : " | ");
      start = i == column ? line.length() : start;
      line.append(field(i).text());
    }
    return new Excerpt(line.toString(), start, field(column).text().length());
  }
}
