package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.text.InputFiles;

/** Gathers the hauls of an exchange file, with the lengths and otoliths of one species. */
public final class DatrasReader {
  private final DatrasOptions options;
  private final String species;
  private final Map<String, Haul> hauls = new LinkedHashMap<>();
  private final List<Haul> valid = new ArrayList<>();
  private final OtolithRecords otoliths = new OtolithRecords(this::shared);
  private final Map<String, String> texts = new HashMap<>();
  private final Set<String> speciesSeen = new TreeSet<>();
  private final Set<String> validityCodes = new TreeSet<>();
  private final RepeatedProblems faults = new RepeatedProblems();

  /** The doubts about each haul's lengths, which matter only if the haul proves valid. */
  private final Map<Haul, List<Runnable>> doubts = new LinkedHashMap<>();

  private final DoubtfulRows invalid = new DoubtfulRows();
  private final DoubtfulRows notStandard = new DoubtfulRows();
  private final DoubtfulRows unmeasured = new DoubtfulRows();
  private final DoubtfulRows withoutFactor = new DoubtfulRows();
  private final DoubtfulRows withoutCode = new DoubtfulRows();
  private final DoubtfulRows withoutSpecies = new DoubtfulRows();
  private @Nullable ExchangeRecord lastRecord;
  private @Nullable Haul lastHaul;

  private DatrasReader(DatrasOptions options) {
    this.options = options;
    species = String.valueOf(options.species());
  }

  /** Returns the tables hauls, lengths and otoliths, by those names. */
  public static Map<String, Table> read(
      Path path, Place namedAt, InputFiles files, DatrasOptions options, Problems problems) {
    return problems.apart(
        fileProblems -> {
          DatrasReader reader = new DatrasReader(options);
          ExchangeFile.read(path, namedAt, files, fileProblems, reader::add);
          reader.check(path, fileProblems);
          reader.reportHauls(fileProblems);
          reader.reportLengths(fileProblems);
          reader.otoliths.report(path, options, fileProblems);
          return new DatrasTables(path, options).of(reader.valid, reader.otoliths.aged);
        });
  }

  private void add(ExchangeRecord record) {
    if (record.type() == ExchangeRecord.Type.HH) {
      addHaul(record);
      return;
    }
    String code = record.species();
    speciesSeen.add(code);
    if (code.isEmpty()) {
      withoutSpecies.add(record.place(DatrasField.SPECIES));
    } else if (code.equals(species)) {
      if (record.type() == ExchangeRecord.Type.HL) {
        addLength(record);
      } else {
        addAged(record);
      }
    }
  }

  private Haul haulOf(ExchangeRecord record) {
    if (lastHaul == null || lastRecord == null || !record.sharesHaulWith(lastRecord)) {
      lastRecord = record;
      lastHaul = hauls.computeIfAbsent(record.haulName(), name -> new Haul(name, record.place()));
    }
    return lastHaul;
  }

  private String shared(String text) {
    return texts.computeIfAbsent(text, Function.identity());
  }

  private void addHaul(ExchangeRecord record) {
    Haul haul = haulOf(record);
    if (haul.described) {
      faults.add(
          () ->
              Problem.error(
                  "given-twice",
                  record.place(),
                  "haul %s is given twice, here and at line %s, so its fish would count twice; if"
                      + " downloads were joined, remove the years that overlap",
                  haul.name,
                  haul.place.line()));
      return;
    }
    haul.describe(record, this::shared);
    if (haul.valid) {
      valid.add(haul);
    } else {
      invalid.add(record.place(DatrasField.HAUL_VALIDITY));
    }
  }

  private void addLength(ExchangeRecord record) {
    Haul haul = haulOf(record);
    if (haul.described && !haul.valid) {
      return;
    }
    if (options.validity().isPresent()) {
      double code = record.number(DatrasField.SPECIES_VALIDITY);
      if (options.validity().get().stream().noneMatch(wanted -> wanted == code)) {
        doubt(haul, notStandard, record.place(DatrasField.SPECIES_VALIDITY));
        return;
      }
    } else if (record.has(DatrasField.SPECIES_VALIDITY)
        && !record.text(DatrasField.SPECIES_VALIDITY).equals("1")) {
      String code = record.text(DatrasField.SPECIES_VALIDITY);
      validityCodes.add(code.isEmpty() ? "-9" : code);
      doubt(haul, notStandard, record.place(DatrasField.SPECIES_VALIDITY));
    }
    double length = record.centimetres();
    double measured = record.amount(DatrasField.MEASURED);
    double factor = record.amount(DatrasField.SUB_FACTOR);
    if (Double.isNaN(length) || Double.isNaN(measured)) {
      if (measured != 0) {
        doubt(
            haul,
            unmeasured,
            record.place(Double.isNaN(length) ? DatrasField.LENGTH : DatrasField.MEASURED));
      }
      return;
    }
    if (record.text(DatrasField.LENGTH_CODE).isEmpty()) {
      doubt(haul, withoutCode, record.place(DatrasField.LENGTH_CODE));
    }
    if (!(factor > 0)) {
      doubt(haul, withoutFactor, record.place(DatrasField.SUB_FACTOR));
    }
    haul.add(length, factor > 0 ? measured * factor : measured);
  }

  private void doubt(Haul haul, DoubtfulRows kind, Place place) {
    if (haul.described) {
      kind.add(place);
    } else {
      doubts.computeIfAbsent(haul, key -> new ArrayList<>()).add(() -> kind.add(place));
    }
  }

  private void addAged(ExchangeRecord record) {
    if (record.text(DatrasField.LENGTH_CODE).isEmpty()
        && !record.text(DatrasField.LENGTH).isEmpty()) {
      withoutCode.add(record.place(DatrasField.LENGTH_CODE));
    }
    otoliths.add(record, haulOf(record));
  }

  private void check(Path path, Problems problems) {
    if (!speciesSeen.contains(species)) {
      speciesSeen.remove("");
      problems.error(
          "unknown-name",
          options.speciesAt(),
          "%s has no record of species %s; %s",
          path.getFileName(),
          species,
          speciesSeen.isEmpty()
              ? Message.of("download it again with its HL and CA records")
              : Message.of(
                  "its AphiaIDs are %s, and otolith inspect lists them all",
                  Wording.list(speciesSeen)));
    } else if (valid.isEmpty()) {
      problems.error(
          "too-few-data",
          Place.startOf(path),
          "this file has no haul whose HaulVal is V; download it again with its HH records");
    }
    for (Haul haul : valid) {
      if (haul.perHour && haul.classes() > 0 && !(haul.number(DatrasField.DURATION) > 0)) {
        faults.add(
            () ->
                Problem.error(
                    "missing-value",
                    haul.place,
                    "the fish of this haul are given per hour, and it has no HaulDur to turn them"
                        + " into the number caught; supply it, or mark the haul as invalid"));
      }
    }
    faults.report(problems);
    problems.stopOnErrors();
  }

  private void reportHauls(Problems problems) {
    invalid.report(
        (place, rows) ->
            problems.note(
                "data-left-over",
                place,
                "HaulVal is not V in %s of %s, of which this is the first; such hauls are left out,"
                    + " with their lengths",
                invalid.count(),
                Wording.count(invalid.count() + valid.size(), "haul")));
    List<Haul> unknown =
        hauls.values().stream().filter(haul -> !haul.described && haul.classes() > 0).toList();
    if (!unknown.isEmpty()) {
      problems.warn(
          "row-left-out",
          unknown.get(0).place,
          "the lengths of %s have no HH record, and are left out; the first is %s, so add its"
              + " record or correct the fields that name it",
          Wording.count(unknown.size(), "haul"),
          unknown.get(0).name);
    }
    noteSeveralSurveys(problems);
  }

  private void reportLengths(Problems problems) {
    doubts.forEach(
        (haul, waiting) -> {
          if (haul.valid) {
            waiting.forEach(Runnable::run);
          }
        });
    withoutSpecies.report(
        (place, rows) ->
            problems.note(
                "data-left-over",
                place,
                "ValidAphiaID is missing in %s, of which this is the first, so those fish are of no"
                    + " species",
                rows));
    if (options.validity().isPresent()) {
      notStandard.report(
          (place, rows) ->
              problems.note(
                  "data-left-over",
                  place,
                  "spec_val leaves out %s of lengths, of which this is the first",
                  rows));
    } else {
      notStandard.report(
          (place, rows) ->
              problems.warn(
                  "species-validity",
                  place,
                  "SpecVal is not 1 but %s in %s, of which this is the first; their fish are"
                      + " counted, so to choose the codes that count, add spec_val = [1] where the"
                      + " file is read",
                  Wording.list(validityCodes),
                  rows));
    }
    unmeasured.report(
        (place, rows) ->
            problems.warn(
                "missing-lengths",
                place,
                "the length or the number is missing in %s, of which this is the first, so those"
                    + " fish are not counted; supply them, or acknowledge this",
                rows));
    withoutFactor.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "SubFactor is missing or 0 in %s, of which this is the first, so those fish are not"
                    + " raised; supply it, or acknowledge this",
                rows));
    withoutCode.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "LngtCode is missing in %s, of which this is the first, so those lengths are taken"
                    + " as cm; supply it, or acknowledge this",
                rows));
  }

  private void noteSeveralSurveys(Problems problems) {
    Map<Double, Set<String>> cruises = new TreeMap<>();
    valid.forEach(
        haul ->
            cruises
                .computeIfAbsent(haul.number(DatrasField.YEAR), year -> new TreeSet<>())
                .add(
                    (haul.text(DatrasField.SURVEY)
                            + " quarter "
                            + NumberText.exact(haul.number(DatrasField.QUARTER)))
                        .strip()));
    cruises.values().stream()
        .filter(names -> names.size() > 1)
        .findFirst()
        .ifPresent(
            names ->
                problems.note(
                    "several-surveys",
                    valid.get(0).place,
                    "one year holds %s, which a survey step pools; keep them apart with by ="
                        + " [\"survey\", \"quarter\"], or filter both hauls and lengths",
                    Wording.list(names)));
  }
}
