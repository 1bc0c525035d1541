package org.otolith.data.internal.datras;

import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.data.internal.layout.NumberStyle;

/** One record of an exchange file, whose fields are found by the header above it. */
final class ExchangeRecord {
  /** A haul, the fish at one length in a haul, or aged fish. */
  enum Type {
    HH,
    HL,
    CA
  }

  private static final Set<String> MISSING =
      Set.of("-9", "-9.0", "-9.00", "-9.000", "-9.0000", "NA", "NULL");

  private final Type type;
  private final ExchangeLine line;
  private final Map<DatrasField, Integer> positions;
  private final Place start;
  private final RepeatedProblems faults;

  /** Takes the position of each field that the header has. */
  ExchangeRecord(
      Type type,
      ExchangeLine line,
      Map<DatrasField, Integer> positions,
      Place start,
      RepeatedProblems faults) {
    this.type = type;
    this.line = line;
    this.positions = positions;
    this.start = start;
    this.faults = faults;
  }

  Type type() {
    return type;
  }

  Place place() {
    return start;
  }

  Place place(DatrasField field) {
    return has(field) ? line.place(start.file(), start.line(), position(field)) : start;
  }

  private int position(DatrasField field) {
    return positions.getOrDefault(field, -1);
  }

  boolean has(DatrasField field) {
    return position(field) >= 0;
  }

  /** Returns a field's text, which is empty if it is missing. */
  String text(DatrasField field) {
    String text = has(field) ? line.field(position(field)) : "";
    return text.isEmpty()
            || ((text.charAt(0) == '-' || text.charAt(0) == 'N') && MISSING.contains(text))
        ? ""
        : text;
  }

  /** Returns a field's number, or NaN if it is missing. Text is reported as an error. */
  double number(DatrasField field) {
    String text = text(field);
    double number = NumberStyle.POINT.parse(text.replace(',', '.'));
    if (Math.abs(number) <= NumberText.LARGEST) {
      return number;
    }
    if (!text.isEmpty()) {
      faults.add(
          () ->
              Problem.error(
                  "not-a-number",
                  place(field),
                  "%s is \"%s\", which is not a number; correct it, or write -9 if it is missing",
                  field.heading(),
                  text(field)));
    }
    return Double.NaN;
  }

  /** Returns a number that cannot be negative, or NaN if it is missing. */
  double amount(DatrasField field) {
    double number = number(field);
    if (number < 0) {
      refuse(field, "0 or more");
      return Double.NaN;
    }
    return number;
  }

  /** Reports that a field does not meet a rule, such as "0 or more". */
  void refuse(DatrasField field, String rule) {
    faults.add(
        () ->
            Problem.error(
                "out-of-range",
                place(field),
                "%s must be %s, and this is %s; correct it",
                field.heading(),
                rule,
                text(field).isEmpty() ? "missing" : text(field)));
  }

  boolean isValidHaul() {
    return text(DatrasField.HAUL_VALIDITY).equalsIgnoreCase("V");
  }

  /** Returns the AphiaID, without the decimals that some programs add to it. */
  String species() {
    String code = text(DatrasField.SPECIES);
    return code.endsWith(".0") ? code.substring(0, code.length() - 2) : code;
  }

  /** Returns the length in cm, or NaN if it is missing. */
  double centimetres() {
    String code = text(DatrasField.LENGTH_CODE);
    return amount(DatrasField.LENGTH) / (code.equals(".") || code.equals("0") ? 10 : 1);
  }

  /**
   * Returns whether a record under the same header names its haul alike, which is quicker than
   * making the names.
   */
  boolean sharesHaulWith(ExchangeRecord other) {

    for (DatrasField field : DatrasField.HAUL_NAME) {
      int position = position(field);
      if (position != other.position(field)
          || (position >= 0 && !line.agreesWith(other.line, position))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the name of the haul, which joins all the fields that name it. */
  String haulName() {
    StringJoiner name = new StringJoiner(":");
    DatrasField.HAUL_NAME.forEach(field -> name.add(text(field)));
    return name.toString();
  }
}
