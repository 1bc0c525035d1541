package org.otolith.data.internal.datras;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.InputSizeLimit;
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
  /** Records that share a doubt. They get one message, at the first of them. */
  private static final class Doubtful {
    private Optional<Place> first = Optional.empty();
    private long rows;

    void add(Place place) {
      if (rows++ == 0) {
        first = Optional.of(place);
      }
    }

    void report(BiConsumer<Place, String> message) {
      first.ifPresent(place -> message.accept(place, Wording.count(rows, "row")));
    }
  }

  private final DatrasOptions options;
  private final String species;
  private final Map<String, Haul> hauls = new LinkedHashMap<>();
  private final List<Haul> valid = new ArrayList<>();
  private final List<AgedFish> aged = new ArrayList<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Set<String> speciesSeen = new TreeSet<>();
  private final Set<String> validityCodes = new TreeSet<>();
  private final RepeatedProblems faults = new RepeatedProblems();

  /** The doubts about each haul's lengths, which matter only if the haul proves valid. */
  private final Map<Haul, List<Runnable>> doubts = new LinkedHashMap<>();

  private final Doubtful invalid = new Doubtful();
  private final Doubtful notStandard = new Doubtful();
  private final Doubtful unmeasured = new Doubtful();
  private final Doubtful withoutFactor = new Doubtful();
  private final Doubtful withoutCode = new Doubtful();
  private final Doubtful agedWithoutLength = new Doubtful();
  private final Doubtful agedWithoutNumber = new Doubtful();
  private long otoliths;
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
          reader.reportLengths(fileProblems);
          reader.reportOtoliths(path, fileProblems);
          return new DatrasTables(path, options).of(reader.valid, reader.aged);
        });
  }

  private void add(ExchangeRecord record) {
    if (record.type() == ExchangeRecord.Type.HH) {
      addHaul(record);
      return;
    }
    String code = DatrasOverview.species(record);
    speciesSeen.add(code);
    if (code.equals(species)) {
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

  private void doubt(Haul haul, Doubtful kind, Place place) {
    if (haul.described) {
      kind.add(place);
    } else {
      doubts.computeIfAbsent(haul, key -> new ArrayList<>()).add(() -> kind.add(place));
    }
  }

  private void addAged(ExchangeRecord record) {
    double length = record.centimetres();
    double fish = record.amount(DatrasField.AGED);
    if (Double.isNaN(length)) {
      agedWithoutLength.add(record.place(DatrasField.LENGTH));
      return;
    }
    if (Double.isNaN(fish)) {
      agedWithoutNumber.add(record.place(DatrasField.AGED));
      fish = 1;
    } else if (!NumberText.isWhole(fish)) {
      record.refuse(DatrasField.AGED, "a whole number of fish");
      return;
    }
    if (record.text(DatrasField.LENGTH_CODE).isEmpty()) {
      withoutCode.add(record.place(DatrasField.LENGTH_CODE));
    }
    otoliths += (long) fish;
    InputSizeLimit.DATRAS_FISH.require(otoliths, record.place(DatrasField.AGED));
    double weight = record.amount(DatrasField.WEIGHT);
    aged.add(
        new AgedFish(
            haulOf(record),
            record.number(DatrasField.YEAR),
            record.number(DatrasField.QUARTER),
            shared(record.text(DatrasField.SURVEY)),
            shared(record.text(DatrasField.COUNTRY)),
            shared(record.text(DatrasField.AREA)),
            length,
            record.amount(DatrasField.AGE),
            record.text(DatrasField.PLUS_GROUP).equals("+"),
            weight,
            shared(record.text(DatrasField.SEX)),
            shared(record.text(DatrasField.MATURITY)),
            (int) fish,
            record.place().line()));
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

  private void reportLengths(Problems problems) {
    doubts.forEach(
        (haul, waiting) -> {
          if (haul.valid) {
            waiting.forEach(Runnable::run);
          }
        });
    invalid.first.ifPresent(
        place ->
            problems.note(
                "data-left-over",
                place,
                "HaulVal is not V in %s of %s, of which this is the first; such hauls are left out,"
                    + " with their lengths",
                invalid.rows,
                Wording.count(invalid.rows + valid.size(), "haul")));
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

  private void reportOtoliths(Path path, Problems problems) {
    agedWithoutLength.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "the length is missing in %s of aged fish, of which this is the first, so they are"
                    + " left out; supply it, or acknowledge this",
                rows));
    agedWithoutNumber.report(
        (place, rows) ->
            problems.warn(
                "missing-data",
                place,
                "CANoAtLngt is missing in %s, of which this is the first, so each is taken as one"
                    + " fish; supply it, or acknowledge this",
                rows));
    Doubtful outside = new Doubtful();
    Doubtful unstaged = new Doubtful();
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
