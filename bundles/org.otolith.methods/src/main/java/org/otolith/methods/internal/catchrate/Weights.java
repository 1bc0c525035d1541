package org.otolith.methods.internal.catchrate;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.records.ColumnName;

/** What records or components are weighted by: a word, or else a column. */
record Weights(Word word, Optional<ColumnName> column) {
  /** The words. */
  enum Word {
    EQUAL,
    EFFORT,
    CATCH,
    PAASCHE,
    LASPEYRES
  }

  static final Setting<Optional<Weights>> SETTING =
      Setting.optional(
              "weights",
              Types.word(Word.class)
                  .map(word -> new Weights(word, Optional.empty()))
                  .or(ColumnName.TYPE.map(name -> new Weights(Word.EQUAL, Optional.of(name)))),
              "multiplicative takes equal, effort, catch or a column. fixed_weights takes equal,"
                  + " effort (the mean of the reference years) or a column, such as area. scaled"
                  + " takes catch, paasche or laspeyres.")
          .whenUnset("equal, or catch for scaled");

  /** The first word that is allowed is the default. */
  static Weights read(Settings step, String model, boolean columnAllowed, Word... allowed) {
    Weights weights = step.get(SETTING).orElse(new Weights(allowed[0], Optional.empty()));
    if (weights.column.isPresent() ? !columnAllowed : !List.of(allowed).contains(weights.word)) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(SETTING),
          "%s has no such weights; choose %s%s",
          model,
          Wording.list(Stream.of(allowed).map(word -> Types.wordFor(word).word()).toList()),
          columnAllowed ? ", or a column" : "");
    }
    return weights;
  }

  /** Of each row of the table. */
  IntToDoubleFunction ofRows(Trips trips, Problems problems) {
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
