package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;

/** Gathers the CA records of one species, and reports those that are incomplete. */
final class OtolithRecords {
  final List<AgedFish> aged = new ArrayList<>();
  private final UnaryOperator<String> shared;
  private final DoubtfulRows withoutLength = new DoubtfulRows();
  private final DoubtfulRows withoutNumber = new DoubtfulRows();
  private long otoliths;

  /** Takes the function by which equal texts come to share one string. */
  OtolithRecords(UnaryOperator<String> shared) {
    this.shared = shared;
  }

  void add(ExchangeRecord record, Haul haul) {
    double length = record.centimetres();
    double fish = record.amount(DatrasField.AGED);
    if (Double.isNaN(length)) {
      withoutLength.add(record.place(DatrasField.LENGTH));
      return;
    }
    if (Double.isNaN(fish)) {
      withoutNumber.add(record.place(DatrasField.AGED));
      fish = 1;
    } else if (!NumberText.isWhole(fish)) {
      record.refuse(DatrasField.AGED, "a whole number of fish");
      return;
    }
    otoliths += (long) fish;
    InputSizeLimit.DATRAS_FISH.require(otoliths, record.place(DatrasField.AGED));
    Function<DatrasField, String> text = field -> shared.apply(record.text(field));
    aged.add(
        new AgedFish(
            haul,
            record.number(DatrasField.YEAR),
            record.number(DatrasField.QUARTER),
            text.apply(DatrasField.SURVEY),
            text.apply(DatrasField.COUNTRY),
            text.apply(DatrasField.AREA),
            length,
            record.amount(DatrasField.AGE),
            record.text(DatrasField.PLUS_GROUP).equals("+"),
            record.amount(DatrasField.WEIGHT),
            text.apply(DatrasField.SEX),
            text.apply(DatrasField.MATURITY),
            (int) fish,
            record.place().line()));
  }

  void report(Path path, DatrasOptions options, Problems problems) {
    withoutLength.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "the length is missing in %s of aged fish, of which this is the first, so they are"
                    + " left out; supply it, or acknowledge this",
                rows));
    withoutNumber.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "CANoAtLngt is missing in %s, of which this is the first, so each is taken as one"
                    + " fish; supply it, or acknowledge this",
                rows));
    DoubtfulRows outside = new DoubtfulRows();
    DoubtfulRows unstaged = new DoubtfulRows();
    Set<String> stages = new TreeSet<>();
    for (AgedFish fish : aged) {
      if (!fish.haul().valid) {
        outside.add(new Place(path, fish.line(), 1, 0));
      }
      if (!fish.stage().isEmpty()
          && !options.isMature(fish.stage())
          && !options.isImmature(fish.stage())) {
        unstaged.add(new Place(path, fish.line(), 1, 0));
        stages.add(fish.stage());
      }
    }
    outside.report(
        (place, rows) ->
            problems.note(
                "default-taken",
                place,
                "the aged fish in %s, of which this is the first, are from no valid haul, and are"
                    + " kept; to leave them out, write otoliths[valid_haul = 1]",
                rows));
    unstaged.report(
        (place, rows) ->
            problems.note(
                "data-left-over",
                place,
                "Maturity is %s in %s, of which this is the first; those fish count as neither"
                    + " mature nor immature, unless mature = [...] or immature = [...] lists their"
                    + " stage",
                Wording.list(stages),
                rows));
  }
}
