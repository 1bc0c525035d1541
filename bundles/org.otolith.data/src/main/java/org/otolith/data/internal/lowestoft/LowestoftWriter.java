package org.otolith.data.internal.lowestoft;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.text.TextFile;

/** Writes the text of Lowestoft files, with every digit, and NA for what is missing. */
public final class LowestoftWriter {
  private final StringBuilder text = new StringBuilder();

  private LowestoftWriter(String title) {
    line(Wording.printable(title));
  }

  public static String index(String title, List<String> names) {
    LowestoftWriter file = new LowestoftWriter(title).numbers(1);
    names.forEach(file::line);
    return file.text.toString();
  }

  public static String byYearAndAge(String title, LowestoftQuantityCode type, AgeMatrix values) {
    LowestoftWriter file =
        new LowestoftWriter(title)
            .numbers(1, type.code())
            .span(values.years())
            .span(values.ages())
            .numbers(1);
    values.years().stream().forEach(year -> file.numbers(row(values, year).toArray()));
    return file.text.toString();
  }

  /**
   * Writes a file of one value for each year. Its header names the ages of the stock, though the
   * values have none.
   */
  public static String byYear(
      String title, LowestoftQuantityCode type, Span years, Span ages, IntToDoubleFunction value) {
    LowestoftWriter file =
        new LowestoftWriter(title).numbers(1, type.code()).span(years).span(ages).numbers(5);
    years.stream().forEach(year -> file.numbers(value.applyAsDouble(year)));
    return file.text.toString();
  }

  /**
   * Writes a tuning file, with each index as the catch at an effort of 1. An index without ages has
   * the single age -1.
   */
  public static String tuning(String title, List<Fleet> fleets) {
    LowestoftWriter file =
        new LowestoftWriter(title).numbers(LowestoftTuningFile.COUNT_BASE + fleets.size());
    for (Fleet fleet : fleets) {
      AgeMatrix index = fleet.index();
      file.line(fleet.name())
          .span(index.years())
          .numbers(1, 1, fleet.start(), fleet.end())
          .span(index.ages());
      index.years().stream()
          .forEach(
              year ->
                  file.numbers(
                      DoubleStream.concat(DoubleStream.of(1), row(index, year)).toArray()));
    }
    return file.text.toString();
  }

  /** Returns whether a tuning file can hold this as a fleet's name, and give the same name back. */
  public static boolean isFleetName(String name) {
    List<LowestoftLine> lines = LowestoftLine.of(new TextFile(Path.of(""), "\n" + name));
    return lines.size() == 1
        && lines.get(0).name().equals(name)
        && !LowestoftLine.looksLikeSeparatedYears(name)
        && (!lines.get(0).isAllValues() || lines.get(0).tokens().size() == 1);
  }

  private static DoubleStream row(AgeMatrix values, int year) {
    return values.ages().stream().mapToDouble(age -> values.at(year, age));
  }

  private LowestoftWriter span(Span span) {
    return numbers(span.first(), span.last());
  }

  private LowestoftWriter numbers(double... numbers) {
    return line(
        Arrays.stream(numbers)
            .mapToObj(number -> Double.isNaN(number) ? "NA" : NumberText.exact(number))
            .collect(Collectors.joining("\t")));
  }

  private LowestoftWriter line(String line) {
    text.append(line).append('\n');
    return this;
  }
}
