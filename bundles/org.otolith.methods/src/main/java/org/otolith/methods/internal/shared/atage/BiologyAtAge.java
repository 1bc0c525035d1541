package org.otolith.methods.internal.shared.atage;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.RecentMeanF;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.AgeMatrix;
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
        step.get(BiologySettings.AGES).or(() -> fit.map(known -> known.data().stock().ages()));
    asked.ifPresent(
        span -> InputSizeLimit.AGES.require(span.size(), step.place(BiologySettings.AGES)));
    for (QuantityAtAge quantity : QuantityAtAge.values()) {
      Setting<Optional<LocatedTable>> setting =
          quantity.isWeight() && step.get(quantity.setting()).isEmpty()
              ? BiologySettings.WEIGHT
              : quantity.setting();
      step.get(setting)
          .ifPresent(given -> written.put(quantity, new SeriesAtAge(setting.name(), given, asked)));
    }
    average =
        step.get(BiologySettings.AVERAGE).or(() -> fit.map(known -> recentYears(known.years())));
    if (fit.isEmpty()
        && average.isPresent()
        && written.values().stream().allMatch(series -> series.years().isEmpty())) {
      problems.warn(
          "no-effect",
          step.place(BiologySettings.AVERAGE),
          "there is no fit and no series by year, so average has no effect; remove it");
    }
    ages = ScheduleAges.of(written.values(), asked, step.place(), problems);
    Optional<Boolean> hasPlusGroup =
        step.get(BiologySettings.PLUS_GROUP)
            .or(() -> fit.map(known -> known.data().stock().hasPlusGroup()));
    if (hasPlusGroup.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "it matters greatly whether age %s keeps its own survivors; add plus_group = true or"
              + " plus_group = false",
          ages.span().last());
    }
    plusGroup = hasPlusGroup.get();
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

  private static Span recentYears(Span years) {
    return new Span(Math.max(years.first(), years.last() - USUAL_YEARS + 1), years.last());
  }

  /** Reports an error unless a quantity is known. */
  public void require(QuantityAtAge quantity) {
    if (!has(quantity)) {
      problems.error(
          "missing-setting",
          step.place(),
          "%s needs %s; add %s = ...%s%s",
          step.name(),
          quantity.word(),
          quantity.word(),
          quantity.isWeight() ? " or weight = ..." : "",
          fit.isPresent() ? " here or to the stock" : ", or take a fit with of = ...");
    }
  }

  private boolean has(QuantityAtAge quantity) {
    return written.containsKey(quantity)
        || (fit.isPresent()
            && (quantity == QuantityAtAge.SELECTION
                || fit.get().data().has(StockQuantity.valueOf(quantity.name()))));
  }

  /** Returns why there is no SSB, if there is none. */
  public Optional<String> lacksSsb() {
    return Stream.of(QuantityAtAge.MATURITY, QuantityAtAge.STOCK_WEIGHT)
        .filter(quantity -> !has(quantity))
        .findFirst()
        .map(quantity -> "there is no " + quantity.word());
  }

  public Span ages() {
    return ages.span();
  }

  public Optional<Span> fbar() {
    return fbar;
  }

  /** Returns whether the step names the Fbar ages, whose mean is then a plain one. */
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
    for (SeriesAtAge series : written.values()) {
      if (series.isFractional()) {
        throw new ProblemException(
            "wrong-shape",
            series.place(),
            "%s works in whole years, and %s has fractional ages; give one value for each whole"
                + " age",
            step.name(),
            series.name());
      }
    }
  }

  public Axis fAxis() {
    return Axis.fromZero(
        fbar.map(span -> "F at ages " + span.first() + " to " + span.last()).orElse("F")
            + " (per year)",
        Unit.NONE);
  }

  /** Returns whether a series that is written changes from year to year. */
  public boolean isByYear() {
    return written.values().stream().anyMatch(series -> series.years().size() > 1);
  }

  /** Returns the schedule of the means over the years of the average. */
  public ThompsonBellYield mean() {
    ThompsonBellYield schedule = schedule(OptionalInt.empty(), false);
    if (schedule.classes().stream().noneMatch(age -> age.selection() > 0)) {
      throw new ProblemException(
          "nothing-fished",
          step.place(QuantityAtAge.SELECTION.setting()),
          "the selection is 0 at every age; give some age a selection above 0");
    }
    return schedule;
  }

  /**
   * Returns the schedule of one year, with a written table's own values if it has that year.
   *
   * @param orBefore whether the table's values of the year before will do otherwise
   */
  public ThompsonBellYield in(int year, boolean orBefore) {
    return schedule(OptionalInt.of(year), orBefore);
  }

  private ThompsonBellYield schedule(OptionalInt year, boolean orBefore) {
    Map<QuantityAtAge, List<List<Cell>>> cells = new EnumMap<>(QuantityAtAge.class);
    for (QuantityAtAge quantity : QuantityAtAge.values()) {
      List<Integer> years = years(quantity, year, orBefore);
      Function<Double, List<Cell>> ofAge =
          age -> years.stream().map(when -> cell(quantity, when, age)).toList();
      cells.put(quantity, ages.all().stream().map(ofAge).toList());
    }
    List<AgeClass> classes = new ArrayList<>();
    for (double age : ages.all()) {
      int row = classes.size();
      classes.add(
          QuantityAtAge.ageClass(
              age,
              quantity -> mean(quantity, Objects.requireNonNull(cells.get(quantity)).get(row))));
    }
    cells.forEach(
        (quantity, averaged) -> {
          if (has(quantity)) {
            SeriesAtAge series = written.get(quantity);
            String name = series == null ? quantity.word() : series.name();
            new QuantityAtAgeCheck(quantity, name, step.place(quantity.setting()))
                .report(classes, averaged, problems);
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

  private List<Integer> years(QuantityAtAge quantity, OptionalInt year, boolean orBefore) {
    SeriesAtAge series = written.get(quantity);
    if (series == null) {
      return average.orElse(new Span(0, 0)).stream().boxed().toList();
    }
    return series.yearsFor(year, orBefore, average);
  }

  private Cell cell(QuantityAtAge quantity, int year, double age) {
    SeriesAtAge series = written.get(quantity);
    if (series != null) {
      Cell cell = series.cell(year, age);
      return cell.at(cell.placeOr(series.place()));
    }
    if (!has(quantity)) {
      return quantity == QuantityAtAge.F_BEFORE_SPAWNING
              || quantity == QuantityAtAge.M_BEFORE_SPAWNING
          ? Cell.of(0)
          : Cell.EMPTY;
    }
    StockData data = fit.orElseThrow().data();
    if (!data.stock().ages().contains((int) age)) {
      return Cell.EMPTY;
    }
    if (quantity == QuantityAtAge.SELECTION) {
      return Cell.of(fit.orElseThrow().population().f().at(year, (int) age));
    }
    StockQuantity ofStock = StockQuantity.valueOf(quantity.name());
    double value = data.stock().find(ofStock).orElseThrow().at(year, (int) age);
    return Cell.of(value).at(data.placeOf(ofStock, new YearAge(year, (int) age)));
  }

  /** A fit has no F where it has no fish, so those years do not count. */
  private double mean(QuantityAtAge quantity, List<Cell> cells) {
    boolean fitted = quantity == QuantityAtAge.SELECTION && !written.containsKey(quantity);
    return cells.stream()
        .mapToDouble(Cell::number)
        .filter(value -> !fitted || !Double.isNaN(value))
        .average()
        .orElse(Double.NaN);
  }

  private ThompsonBellYield scaled(ThompsonBellYield schedule, Optional<Population> population) {
    if (fbar.isEmpty()) {
      return schedule;
    }
    boolean isWritten = written.containsKey(QuantityAtAge.SELECTION);
    double level =
        isWritten || population.isEmpty()
            ? schedule.classes().stream()
                .filter(age -> fbar.get().contains((int) age.age()))
                .mapToDouble(AgeClass::selection)
                .average()
                .orElseThrow()
            : statusQuo(population.get());
    if (!(level > 0)) {
      throw new ProblemException(
          "nothing-fished",
          step.place(isWritten ? QuantityAtAge.SELECTION.setting() : BiologySettings.AVERAGE),
          "there is no F at ages %s to scale the selection by; choose other years to average, other"
              + " fbar ages, or another selection",
          fbar.get());
    }
    return schedule.map(age -> age.withSelection(age.selection() / level));
  }

  private RecentMeanF meanF() {
    return new RecentMeanF(
        average.orElseThrow(),
        fbar.orElseThrow(),
        hasOwnFbar() ? Weighting.PLAIN : fit.orElseThrow().fbarWeighting());
  }

  /** Returns the Fbar over the years of the average, in the fit or in a replicate of it. */
  public double statusQuo(Population population) {
    return meanF().level(population);
  }

  /** Returns a schedule with the selection of a replicate of the fit, unless one is written. */
  public ThompsonBellYield reselected(ThompsonBellYield schedule, Population replicate) {
    return written.containsKey(QuantityAtAge.SELECTION)
        ? schedule
        : scaled(
            schedule.map(age -> age.withSelection(meanF().at(replicate, (int) age.age()))),
            Optional.of(replicate));
  }

  /** Returns the biology of one of the fit's years, with that year's F at age as the selection. */
  public ThompsonBellYield observed(int year) {
    List<AgeClass> classes =
        ages.all().stream()
            .map(age -> QuantityAtAge.ageClass(age, quantity -> observed(quantity, year, age)))
            .toList();
    return ThompsonBellYield.of(classes, ages.steps(), plusGroup);
  }

  private double observed(QuantityAtAge quantity, int year, double age) {
    if (quantity == QuantityAtAge.SELECTION) {
      AgeMatrix f = fit.orElseThrow().population().f();
      return f.at(year, Math.min(f.ages().last(), (int) age));
    }
    SeriesAtAge series = written.get(quantity);
    boolean known = series == null || series.years().isEmpty() || series.years().contains(year);
    return known && quantity != QuantityAtAge.CATCH_WEIGHT
        ? cell(quantity, year, age).number()
        : Double.NaN;
  }

  /** Adds what a reader must know of where the biology came from. */
  public void remark(Result.Builder result) {
    if (fit.isPresent()) {
      result.remark(
          "What the step does not give is the fit's mean over "
              + average.orElseThrow()
              + ". F is the mean at ages "
              + fbar.orElseThrow()
              + ".");
    }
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
