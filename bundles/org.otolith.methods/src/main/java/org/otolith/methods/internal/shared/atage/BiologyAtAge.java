package org.otolith.methods.internal.shared.atage;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.RecentMeanF;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.core.stock.YearAge;

/** Selection and biology at age, as a step's settings and its fit give them. */
public final class BiologyAtAge {
  private static final int USUAL_YEARS = 3;

  private final Settings step;
  private final Optional<AgeStructuredFit> fit;
  private final Problems problems;
  private final Map<QuantityAtAge, SeriesAtAge> written = new EnumMap<>(QuantityAtAge.class);
  private final Optional<Span> average;
  private final ScheduleAges ages;
  private final boolean plusGroup;
  private final Optional<Span> fbar;

  /**
   * Reads what {@link BiologySettings} declares. Schedules must be asked for while preparing, since
   * their cells are checked then.
   */
  public BiologyAtAge(Settings step, Optional<AgeStructuredFit> fit, Problems problems) {
    this.step = step;
    this.fit = fit;
    this.problems = problems;
    Optional<Span> asked =
        step.get(BiologySettings.AGES).or(() -> fit.map(one -> one.data().stock().ages()));
    asked.ifPresent(
        span -> InputSizeLimit.AGES.require(span.size(), step.place(BiologySettings.AGES)));
    for (QuantityAtAge trait : QuantityAtAge.values()) {
      step.get(trait.setting())
          .map(given -> new SeriesAtAge(trait.word(), given, asked))
          .or(
              () ->
                  step.get(BiologySettings.WEIGHT)
                      .filter(any -> trait.isWeight())
                      .map(given -> new SeriesAtAge("weight", given, asked)))
          .ifPresent(series -> written.put(trait, series));
    }
    average =
        step.get(BiologySettings.AVERAGE)
            .or(
                () ->
                    fit.map(AgeStructuredFit::years)
                        .map(
                            years ->
                                new Span(
                                    Math.max(years.first(), years.last() - USUAL_YEARS + 1),
                                    years.last())));
    if (fit.isEmpty()
        && average.isPresent()
        && written.values().stream().allMatch(series -> series.years().isEmpty())) {
      problems.warn(
          "no-effect",
          step.place(BiologySettings.AVERAGE),
          "there is no fit and no series by year, so average has no effect; remove it");
    }
    ages = ScheduleAges.of(written.values(), asked, step.place(), problems);
    plusGroup =
        step.get(BiologySettings.PLUS_GROUP)
            .or(() -> fit.map(one -> one.data().stock().hasPlusGroup()))
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        step.place(),
                        "it matters greatly whether age %s keeps its own survivors; add plus_group"
                            + " = true or plus_group = false",
                        ages.span().last()));
    fbar = step.get(BiologySettings.FBAR).or(() -> fit.flatMap(known -> known.data().fbar()));
    fit.ifPresent(
        known -> ages.checkAgainst(known, step, average.orElseThrow(), fbar.isPresent(), problems));
    if (fbar.filter(span -> !ages.span().contains(span)).isPresent()) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.FBAR),
          "the ages are %s; choose fbar within those",
          ages.span());
    }
    require(QuantityAtAge.SELECTION);
    require(QuantityAtAge.NATURAL_MORTALITY);
    if (written.containsKey(QuantityAtAge.MATURITY)) {
      require(QuantityAtAge.STOCK_WEIGHT);
    }
    problems.stopOnErrors();
  }

  /** Reports an error unless this is known. */
  public void require(QuantityAtAge trait) {
    if (!has(trait)) {
      problems.error(
          "missing-setting",
          step.place(),
          "%s needs %s; add %s = ...%s%s",
          step.name(),
          trait.word(),
          trait.word(),
          trait.isWeight() ? " or weight = ..." : "",
          fit.isPresent() ? " here or to the stock" : ", or take a fit with of = ...");
    }
  }

  private boolean has(QuantityAtAge trait) {
    return written.containsKey(trait)
        || (fit.isPresent()
            && (trait == QuantityAtAge.SELECTION
                || fit.get().data().has(StockQuantity.valueOf(trait.name()))));
  }

  /** Why there is no SSB. */
  public Optional<String> lacksSsb() {
    return Stream.of(QuantityAtAge.MATURITY, QuantityAtAge.STOCK_WEIGHT)
        .filter(trait -> !has(trait))
        .findFirst()
        .map(trait -> "there is no " + trait.word());
  }

  public Span ages() {
    return ages.span();
  }

  public Optional<Span> fbar() {
    return fbar;
  }

  /** Whether the step names the Fbar ages, whose mean is then a plain one. */
  public boolean hasOwnFbar() {
    return step.get(BiologySettings.FBAR).isPresent();
  }

  /** Fails unless a forecast or a simulation can follow fish from age to age with this biology. */
  public void requireProjectable(String projection, QuantityAtAge... needed) {
    requireWholeAges();
    Stream.of(needed).forEach(this::require);
    if (ages().size() < 2) {
      problems.error(
          "too-few-data",
          step.place(BiologySettings.AGES),
          "a %s follows fish from age to age; give two ages or more",
          projection);
    }
    problems.stopOnErrors();
  }

  /** Fails if a series has fractional ages. */
  public void requireWholeAges() {
    written.values().stream()
        .filter(SeriesAtAge::isFractional)
        .findFirst()
        .ifPresent(
            series -> {
              throw new ProblemException(
                  "wrong-shape",
                  series.place(),
                  "%s works in whole years, and %s has fractional ages; give one value for each"
                      + " whole age",
                  step.name(),
                  series.name());
            });
  }

  public Axis fAxis() {
    return Axis.fromZero(
        fbar.map(span -> "F at ages " + span.first() + " to " + span.last()).orElse("F")
            + " (per year)",
        Unit.NONE);
  }

  /** Whether a series that is written changes from year to year. */
  public boolean isByYear() {
    return written.values().stream().anyMatch(series -> series.years().size() > 1);
  }

  /** Over the years of the average. */
  public ThompsonBellYield mean() {
    ThompsonBellYield schedule = schedule(OptionalInt.empty(), false);
    if (schedule.classes().stream().noneMatch(one -> one.selection() > 0)) {
      throw new ProblemException(
          "nothing-fished",
          step.place(QuantityAtAge.SELECTION.setting()),
          "the selection is 0 at every age; give some age a selection above 0");
    }
    return schedule;
  }

  /**
   * With a written table's own values for a year that it has.
   *
   * @param orBefore whether those of the year before will do otherwise
   */
  public ThompsonBellYield in(int year, boolean orBefore) {
    return schedule(OptionalInt.of(year), orBefore);
  }

  private ThompsonBellYield schedule(OptionalInt year, boolean orBefore) {
    Map<QuantityAtAge, List<List<Cell>>> cells = new EnumMap<>(QuantityAtAge.class);
    for (QuantityAtAge trait : QuantityAtAge.values()) {
      List<Integer> years = years(trait, year, orBefore);
      cells.put(
          trait,
          ages.all().stream()
              .map(age -> years.stream().map(one -> cell(trait, one, age)).toList())
              .toList());
    }
    ToDoubleBiFunction<QuantityAtAge, Integer> mean =
        (trait, i) -> mean(trait, Objects.requireNonNull(cells.get(trait)).get(i));
    List<AgeClass> classes =
        IntStream.range(0, ages.all().size())
            .mapToObj(
                i ->
                    new AgeClass(
                        ages.all().get(i),
                        mean.applyAsDouble(QuantityAtAge.SELECTION, i),
                        mean.applyAsDouble(QuantityAtAge.NATURAL_MORTALITY, i),
                        mean.applyAsDouble(QuantityAtAge.CATCH_WEIGHT, i),
                        mean.applyAsDouble(QuantityAtAge.STOCK_WEIGHT, i),
                        mean.applyAsDouble(QuantityAtAge.MATURITY, i),
                        mean.applyAsDouble(QuantityAtAge.F_BEFORE_SPAWNING, i),
                        mean.applyAsDouble(QuantityAtAge.M_BEFORE_SPAWNING, i)))
            .toList();
    cells.forEach(
        (trait, own) -> {
          if (has(trait)) {
            new QuantityAtAgeCheck(
                    trait,
                    written.containsKey(trait)
                        ? Objects.requireNonNull(written.get(trait)).name()
                        : trait.word(),
                    step.place(trait.setting()))
                .report(classes, own, problems);
          }
        });
    if (plusGroup && classes.get(classes.size() - 1).m() == 0) {
      problems.error(
          "no-estimate",
          step.place(QuantityAtAge.NATURAL_MORTALITY.setting()),
          "without natural mortality an unfished plus group grows for ever; give its age an M above"
              + " 0, or set plus_group = false");
    }
    problems.stopOnErrors();
    return scaled(
        ThompsonBellYield.of(classes, ages.steps(), plusGroup),
        fit.map(AgeStructuredFit::population));
  }

  private List<Integer> years(QuantityAtAge trait, OptionalInt year, boolean orBefore) {
    SeriesAtAge series = written.get(trait);
    if (series == null) {
      return average.orElse(new Span(0, 0)).stream().boxed().toList();
    }
    return series.yearsFor(year, orBefore, average);
  }

  private Cell cell(QuantityAtAge trait, int year, double age) {
    SeriesAtAge series = written.get(trait);
    if (series != null) {
      Cell cell = series.cell(year, age);
      return cell.at(cell.placeOr(series.place()));
    }
    if (!has(trait)) {
      return trait == QuantityAtAge.F_BEFORE_SPAWNING || trait == QuantityAtAge.M_BEFORE_SPAWNING
          ? Cell.of(0)
          : Cell.EMPTY;
    }
    StockData data = fit.orElseThrow().data();
    if (!data.stock().ages().contains((int) age)) {
      return Cell.EMPTY;
    }
    if (trait == QuantityAtAge.SELECTION) {
      return Cell.of(fit.orElseThrow().population().f().at(year, (int) age));
    }
    StockQuantity quantity = StockQuantity.valueOf(trait.name());
    return Cell.of(data.stock().find(quantity).orElseThrow().at(year, (int) age))
        .at(data.placeOf(quantity, new YearAge(year, (int) age)));
  }

  /** A fit has no F where it has no fish, so those years do not count. */
  private double mean(QuantityAtAge trait, List<Cell> cells) {
    return cells.stream()
        .mapToDouble(Cell::number)
        .filter(
            value ->
                trait != QuantityAtAge.SELECTION
                    || written.containsKey(trait)
                    || !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  private ThompsonBellYield scaled(ThompsonBellYield schedule, Optional<Population> population) {
    if (fbar.isEmpty()) {
      return schedule;
    }
    double level =
        population
            .filter(any -> !written.containsKey(QuantityAtAge.SELECTION))
            .map(this::statusQuo)
            .orElseGet(
                () ->
                    schedule.classes().stream()
                        .filter(one -> fbar.get().contains((int) one.age()))
                        .mapToDouble(AgeClass::selection)
                        .average()
                        .orElseThrow());
    if (!(level > 0)) {
      throw new ProblemException(
          "nothing-fished",
          step.place(
              written.containsKey(QuantityAtAge.SELECTION)
                  ? QuantityAtAge.SELECTION.setting()
                  : BiologySettings.AVERAGE),
          "there is no F at ages %s to scale the selection by; choose other years to average, other"
              + " fbar ages, or another selection",
          fbar.get());
    }
    return schedule.map(one -> one.withSelection(one.selection() / level));
  }

  private RecentMeanF meanF() {
    return new RecentMeanF(
        average.orElseThrow(),
        fbar.orElseThrow(),
        hasOwnFbar() ? Weighting.PLAIN : fit.orElseThrow().fbarWeighting());
  }

  /** The Fbar of the average, in the fit or in a replicate of it. */
  public double statusQuo(Population population) {
    return meanF().level(population);
  }

  /** A schedule with the selection of a replicate of the fit, unless one is written. */
  public ThompsonBellYield reselected(ThompsonBellYield schedule, Population replicate) {
    return written.containsKey(QuantityAtAge.SELECTION)
        ? schedule
        : scaled(
            schedule.map(one -> one.withSelection(meanF().at(replicate, (int) one.age()))),
            Optional.of(replicate));
  }

  /** The fit's own F at age in one of its years, as the selection, and that year's biology. */
  public ThompsonBellYield observed(int year) {
    ToDoubleBiFunction<QuantityAtAge, Double> at =
        (trait, age) -> {
          SeriesAtAge series = written.get(trait);
          return series == null || series.years().isEmpty() || series.years().contains(year)
              ? cell(trait, year, age).number()
              : Double.NaN;
        };
    Population population = fit.orElseThrow().population();
    int oldest = population.stock().ages().last();
    return ThompsonBellYield.of(
        ages.all().stream()
            .map(
                age ->
                    new AgeClass(
                        age,
                        population.f().at(year, Math.min(oldest, age.intValue())),
                        at.applyAsDouble(QuantityAtAge.NATURAL_MORTALITY, age),
                        Double.NaN,
                        at.applyAsDouble(QuantityAtAge.STOCK_WEIGHT, age),
                        at.applyAsDouble(QuantityAtAge.MATURITY, age),
                        at.applyAsDouble(QuantityAtAge.F_BEFORE_SPAWNING, age),
                        at.applyAsDouble(QuantityAtAge.M_BEFORE_SPAWNING, age)))
            .toList(),
        ages.steps(),
        plusGroup);
  }

  /** What a reader must know of where this came from. */
  public void remark(Result.Builder result) {
    fit.ifPresent(
        any ->
            result.remark(
                "What the step does not give is the fit's mean over "
                    + average.orElseThrow()
                    + ". F is the mean at ages "
                    + fbar.orElseThrow()
                    + "."));
    if (Stream.of(
            QuantityAtAge.CATCH_WEIGHT.setting(),
            QuantityAtAge.STOCK_WEIGHT.setting(),
            BiologySettings.WEIGHT)
        .flatMap(setting -> step.get(setting).stream())
        .anyMatch(given -> given.table().onlyValues(given.place()).unit() == Unit.NONE)) {
      result.remark("Weights without a unit are taken to be in kg.");
    }
    if (lacksSsb().isEmpty()
        && !(has(QuantityAtAge.F_BEFORE_SPAWNING) && has(QuantityAtAge.M_BEFORE_SPAWNING))) {
      result.remark(
          "Not both of f_before_spawning and m_before_spawning are given; SSB takes what is absent"
              + " as 0.");
    }
  }
}
