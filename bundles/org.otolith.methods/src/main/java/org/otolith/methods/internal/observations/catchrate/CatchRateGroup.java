package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/**
 * The records of one group that count.
 *
 * @param row the row of the step's table for each record of the logbook
 */
record CatchRateGroup(Group group, LogbookRecords book, IntUnaryOperator row) {
  /** Returns the year that has a certain place in the logbook. */
  int year(int place) {
    return Integer.parseInt(book.years().categories().get(place));
  }

  /** Returns the start of a message, such as "in area 4X, ". */
  String where() {
    return group.label().isEmpty() ? "" : "in " + group.label() + ", ";
  }

  /** Turns a function of the table's rows into one of the logbook's records. */
  IntToDoubleFunction byRecord(IntToDoubleFunction byRow) {
    return record -> byRow.applyAsDouble(row.applyAsInt(record));
  }

  /** Returns the place of every year in the logbook. */
  List<Integer> places() {
    return IntStream.range(0, book.years().size()).boxed().toList();
  }

  /** Returns the places of some years, both ends of which must be there. */
  List<Integer> places(Span years, Place namedAt) {
    List<Integer> known = places().stream().map(this::year).toList();
    if (!known.contains(years.first()) || !known.contains(years.last())) {
      throw new ProblemException(
          "outside-data",
          namedAt,
          "%sthe records that count have %s; choose within those",
          where(),
          Wording.runs(Column.YEAR, known));
    }
    return places().stream().filter(place -> years.contains(year(place))).toList();
  }

  /**
   * Returns the standard category of each factor after the year, which is the first unless the step
   * names another.
   */
  List<Integer> standard(Settings step) {
    List<CatchRateFactor> factors = book.factors().subList(1, book.factors().size());
    List<String> names = factors.stream().map(CatchRateFactor::name).toList();
    List<Integer> standard = new ArrayList<>(Collections.nCopies(factors.size(), 0));
    Map<ListKey, LocatedValue> named = step.get(CatchRateMethod.STANDARD).orElse(Map.of());
    named.forEach(
        (key, value) -> {
          int k = names.indexOf(Column.normalise(key.text()));
          if (k < 0) {
            throw new ProblemException(
                "unknown-name",
                key.place(),
                "'%s' is no factor; %s",
                key.text(),
                names.isEmpty() ? "add it to factors" : Wording.suggest(key.text(), names));
          }
          String written =
              value.value() instanceof Value.Text text
                  ? text.text()
                  : NumberText.exact(TableConversions.number(value).number());
          List<String> categories = factors.get(k).categories();
          List<String> sameNumber =
              categories.stream()
                  .filter(
                      name ->
                          NameColumns.numberOf(name) == NameColumns.numberOf(written)
                              && (!(value.value() instanceof Value.Text) || !written.contains(".")))
                  .toList();
          String category = sameNumber.size() == 1 ? sameNumber.get(0) : written;
          if (!categories.contains(category)) {
            throw value.error(
                "unknown-name",
                "%sno record that counts has %s %s; %s",
                where(),
                key.text(),
                category,
                Wording.suggest(category, categories));
          }
          standard.set(k, categories.indexOf(category));
        });
    return standard;
  }
}
