package org.otolith.methods.internal.catchrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.internal.catchrate.Factor;
import org.otolith.core.internal.catchrate.Logbook;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.records.Groups;

/**
 * The records of one group.
 *
 * @param row the row of the step's table for each record of the logbook
 */
record Fishery(Groups.Group group, Logbook book, IntUnaryOperator row) {
  /** By a year's place in the logbook. */
  int year(int place) {
    return Integer.parseInt(book.years().categories().get(place));
  }

  /** Starts a message. */
  String where() {
    return group.label().isEmpty() ? "" : "in " + group.label() + ", ";
  }

  /** The places of some years, both ends of which must be there. */
  List<Integer> places(Span years, Place namedAt) {
    List<Integer> all = IntStream.range(0, book.years().size()).mapToObj(this::year).toList();
    if (!all.contains(years.first()) || !all.contains(years.last())) {
      throw new ProblemException(
          "outside-data",
          namedAt,
          "%sthe records that count have %s; choose within those",
          where(),
          Wording.runs(Column.YEAR, all));
    }
    return IntStream.range(0, all.size())
        .filter(place -> years.contains(all.get(place)))
        .boxed()
        .toList();
  }

  /** The category of each factor after the year: that which is named, or else the first. */
  List<Integer> standard(Map<Key, Located> named) {
    List<Factor> factors = book.factors().subList(1, book.factors().size());
    List<String> names = factors.stream().map(Factor::name).toList();
    List<Integer> standard = new ArrayList<>(Collections.nCopies(factors.size(), 0));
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
          String category =
              value.value() instanceof Value.Text text
                  ? text.text()
                  : Numbers.exact(Tables.number(value).number());
          if (!factors.get(k).categories().contains(category)) {
            throw value.error(
                "unknown-name",
                "%sno record that counts has %s %s; %s",
                where(),
                key.text(),
                category,
                Wording.suggest(category, factors.get(k).categories()));
          }
          standard.set(k, factors.get(k).categories().indexOf(category));
        });
    return standard;
  }
}
