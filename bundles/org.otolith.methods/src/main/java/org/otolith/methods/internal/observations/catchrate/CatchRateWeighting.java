package org.otolith.methods.internal.observations.catchrate;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.records.ColumnName;

/** What records or components are weighted by: a word, or else a column. */
record CatchRateWeighting(Word word, Optional<ColumnName> column) {
  enum Word {
    EQUAL,
    EFFORT,
    CATCH,
    PAASCHE,
    LASPEYRES
  }

  private static final SettingType<CatchRateWeighting> WORD =
      SettingTypes.word(Word.class).map(word -> new CatchRateWeighting(word, Optional.empty()));
  static final Setting<Optional<CatchRateWeighting>> SETTING =
      Setting.optional(
          "weights",
          WORD.or(
              ColumnName.TYPE.map(name -> new CatchRateWeighting(Word.EQUAL, Optional.of(name)))),
          "equal, or catch for scaled",
          "multiplicative takes equal, effort, catch or a column. fixed_weights takes equal, effort"
              + " (the mean of the reference years) or a column, such as area. scaled takes catch,"
              + " paasche or laspeyres.");

  /** Reads the weights. The first word that the model allows is the default. */
  static CatchRateWeighting read(Settings step, CatchRateMethod.Model model) {
    List<Word> allowed =
        switch (model) {
          case MULTIPLICATIVE -> List.of(Word.EQUAL, Word.EFFORT, Word.CATCH);
          case FIXED_WEIGHTS -> List.of(Word.EQUAL, Word.EFFORT);
          case SCALED -> List.of(Word.CATCH, Word.PAASCHE, Word.LASPEYRES);
          case FISHING_POWER -> List.of(Word.EQUAL);
        };
    boolean columnAllowed =
        model == CatchRateMethod.Model.MULTIPLICATIVE
            || model == CatchRateMethod.Model.FIXED_WEIGHTS;
    CatchRateWeighting weights =
        step.get(SETTING).orElse(new CatchRateWeighting(allowed.get(0), Optional.empty()));
    if (weights.column.isPresent() ? !columnAllowed : !allowed.contains(weights.word)) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(SETTING),
          "%s has no such weights; choose %s%s",
          Wording.word(model),
          Wording.list(allowed.stream().map(Wording::word).toList()),
          columnAllowed ? ", or a column" : "");
    }
    return weights;
  }

  /** Returns the weight of each row of the table. */
  IntToDoubleFunction ofRows(UsableTripRecords trips, Problems problems) {
    if (column.isPresent()) {
      double[] numbers =
          trips.records.numbers(trips.records.column(column.get()), Bounds.POSITIVE, problems);
      return row -> numbers[row];
    }
    return row ->
        word == Word.EFFORT ? trips.efforts[row] : word == Word.CATCH ? trips.catches[row] : 1;
  }
}
