package org.otolith.methods.internal.observations.catchrate;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.ColumnName;

/** What records or components are weighted by: a word, or else a column. */
record CatchRateWeighting(Word word, Optional<ColumnName> column) {
  /** The words. */
  enum Word {
    EQUAL,
    EFFORT,
    CATCH,
    PAASCHE,
    LASPEYRES
  }

  static final Setting<Optional<CatchRateWeighting>> SETTING =
      Setting.optional(
          "weights",
          SettingTypes.word(Word.class)
              .map(word -> new CatchRateWeighting(word, Optional.empty()))
              .or(
                  ColumnName.TYPE.map(
                      name -> new CatchRateWeighting(Word.EQUAL, Optional.of(name)))),
          "equal, or catch for scaled",
          "multiplicative takes equal, effort, catch or a column. fixed_weights takes equal,"
              + " effort (the mean of the reference years) or a column, such as area. scaled"
              + " takes catch, paasche or laspeyres.");

  /** The first word that is allowed is the default. */
  static CatchRateWeighting read(
      Settings step, String model, boolean columnAllowed, Word... allowed) {
    CatchRateWeighting weights =
        step.get(SETTING).orElse(new CatchRateWeighting(allowed[0], Optional.empty()));
    if (weights.column.isPresent() ? !columnAllowed : !List.of(allowed).contains(weights.word)) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(SETTING),
          "%s has no such weights; choose %s%s",
          model,
          Wording.list(Stream.of(allowed).map(word -> Wording.word(word)).toList()),
          columnAllowed ? ", or a column" : "");
    }
    return weights;
  }

  /** Of each row of the table. */
  IntToDoubleFunction ofRows(UsableTripRecords trips, Problems problems) {
    if (column.isPresent()) {
      double[] numbers =
          trips.records.numbers(
              trips.records.column(column.get()), Unit.NONE, Bounds.POSITIVE, true, problems);
      return row -> numbers[row];
    }
    return row ->
        word == Word.EFFORT ? trips.efforts[row] : word == Word.CATCH ? trips.catches[row] : 1;
  }
}
