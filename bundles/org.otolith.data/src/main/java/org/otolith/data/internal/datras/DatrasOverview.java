package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.text.InputFiles;

/** Counts the hauls of each cruise in an exchange file, and the records of each species in it. */
public final class DatrasOverview {
  private static final List<String> KEYS = List.of("survey", Column.YEAR, "quarter", "species");
  private static final List<String> COUNTS =
      List.of("valid_hauls", "other_hauls", "length_records", "age_records");

  /** The records of one species in a cruise. */
  private static final class Records {
    long lengths;
    long ages;
  }

  /** One survey in one quarter of a year. */
  private static final class Cruise {
    final List<String> name;
    final Map<String, Records> species =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    long validHauls;
    long otherHauls;

    Cruise(List<String> name) {
      this.name = name;
    }

    void add(ExchangeRecord record) {
      switch (record.type()) {
        case HH -> {
          if (record.isValidHaul()) {
            validHauls++;
          } else {
            otherHauls++;
          }
        }
        case HL -> species.computeIfAbsent(record.species(), code -> new Records()).lengths++;
        case CA -> species.computeIfAbsent(record.species(), code -> new Records()).ages++;
      }
    }

    Stream<List<Cell>> rows() {
      Map<String, Records> listed = species.isEmpty() ? Map.of("", new Records()) : species;
      return listed.entrySet().stream()
          .map(
              entry ->
                  Stream.concat(
                          Stream.concat(name.stream(), Stream.of(entry.getKey()))
                              .map(NameColumns::cellOf),
                          DoubleStream.of(
                                  (double) validHauls,
                                  (double) otherHauls,
                                  (double) entry.getValue().lengths,
                                  (double) entry.getValue().ages)
                              .mapToObj(Cell::of))
                      .toList());
    }
  }

  private DatrasOverview() {}

  /** Returns a row for each species of each cruise. */
  public static Table of(Path path, InputFiles files, Problems problems) {
    Map<List<String>, Cruise> cruises = new HashMap<>();
    ExchangeFile.read(
        path,
        Place.startOf(path),
        files,
        problems,
        record ->
            cruises
                .computeIfAbsent(
                    List.of(
                        record.text(DatrasField.SURVEY),
                        record.text(DatrasField.YEAR),
                        record.text(DatrasField.QUARTER)),
                    Cruise::new)
                .add(record));
    List<List<Cell>> rows =
        cruises.values().stream()
            .sorted(Comparator.comparing(cruise -> String.join(" ", cruise.name)))
            .flatMap(Cruise::rows)
            .toList();
    List<String> names = Stream.concat(KEYS.stream(), COUNTS.stream()).toList();
    return Table.of(
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    new Column(
                        names.get(i),
                        i < KEYS.size() ? Column.Role.KEY : Column.Role.VALUE,
                        Unit.NONE,
                        rows.stream().map(row -> row.get(i)).toList()))
            .toList());
  }
}
