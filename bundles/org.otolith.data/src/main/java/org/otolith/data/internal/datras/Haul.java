package org.otolith.data.internal.datras;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.otolith.api.problem.Place;

/**
 * A haul, with the fish of one species in it. Those may be read before the haul's own record is.
 */
final class Haul {
  private static final List<DatrasField> TEXTS =
      List.of(
          DatrasField.SURVEY,
          DatrasField.COUNTRY,
          DatrasField.SHIP,
          DatrasField.GEAR,
          DatrasField.STATION,
          DatrasField.HAUL,
          DatrasField.STRATUM,
          DatrasField.RECTANGLE,
          DatrasField.DAY_NIGHT);
  private static final List<DatrasField> NUMBERS =
      List.of(
          DatrasField.YEAR,
          DatrasField.QUARTER,
          DatrasField.MONTH,
          DatrasField.DAY,
          DatrasField.DURATION,
          DatrasField.DISTANCE,
          DatrasField.DEPTH,
          DatrasField.LATITUDE,
          DatrasField.LONGITUDE,
          DatrasField.WING_SPREAD,
          DatrasField.DOOR_SPREAD);
  private static final double MINUTES_PER_HOUR = 60;

  final String name;

  /** The haul's own record once that is read, and until then the first record that names it. */
  Place place;

  boolean described;
  boolean valid;
  boolean perHour;
  private String[] texts = new String[0];
  private double[] numbers = new double[0];
  private double[] lengths = new double[0];
  private double[] counts = new double[0];
  private int classes;

  Haul(String name, Place place) {
    this.name = name;
    this.place = place;
  }

  /**
   * Takes the haul's own record. Equal texts share one string, since a series has many thousands of
   * hauls.
   */
  void describe(ExchangeRecord record, UnaryOperator<String> shared) {
    described = true;
    place = record.place();
    valid = record.isValidHaul();
    perHour = record.text(DatrasField.DATA_TYPE).equalsIgnoreCase("C");
    if (valid) {
      texts = TEXTS.stream().map(record::text).map(shared).toArray(String[]::new);
      numbers = NUMBERS.stream().mapToDouble(record::number).toArray();
      if (record.text(DatrasField.YEAR).isEmpty()) {
        record.refuse(DatrasField.YEAR, "a year");
      }
    }
  }

  String text(DatrasField field) {
    return texts[TEXTS.indexOf(field)];
  }

  double number(DatrasField field) {
    return numbers[NUMBERS.indexOf(field)];
  }

  /**
   * Adds fish to a length class, which sums over sex and category. The classes are kept in order.
   */
  void add(double length, double count) {
    int position = Arrays.binarySearch(lengths, 0, classes, length);
    if (position < 0) {
      position = -position - 1;
      if (classes == lengths.length) {
        lengths = Arrays.copyOf(lengths, classes + classes / 2 + 8);
        counts = Arrays.copyOf(counts, lengths.length);
      }
      System.arraycopy(lengths, position, lengths, position + 1, classes - position);
      System.arraycopy(counts, position, counts, position + 1, classes - position);
      lengths[position] = length;
      counts[position] = 0;
      classes++;
    }
    counts[position] += count;
  }

  int classes() {
    return classes;
  }

  double length(int lengthClass) {
    return lengths[lengthClass];
  }

  /**
   * Returns the fish that were caught in a length class, although the file may give them per hour.
   */
  double caught(int lengthClass) {
    return perHour
        ? counts[lengthClass] * number(DatrasField.DURATION) / MINUTES_PER_HOUR
        : counts[lengthClass];
  }

  double caught() {
    return IntStream.range(0, classes).mapToDouble(this::caught).sum();
  }
}
