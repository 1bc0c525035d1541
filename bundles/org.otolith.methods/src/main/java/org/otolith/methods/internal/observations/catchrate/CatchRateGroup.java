package org.otolith.methods.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.ListKey;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.catchrate.CatchRateFactor;
import org.otolith.core.internal.observations.catchrate.LogbookRecords;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;

/**
 * The records of one group.
 *
 * @param row the row of the step's table for each record of the logbook
 */
record CatchRateGroup(RecordGroups.Group group, LogbookRecords book, IntUnaryOperator row) {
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
  List<Integer> standard(Map<ListKey, LocatedValue> named) {
    List<CatchRateFactor> factors = book.factors().subList(1, book.factors().size());
    List<String> names = factors.stream().map(CatchRateFactor::name).toList();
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
                  : NumberText.exact(TableConversions.number(value).number());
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
