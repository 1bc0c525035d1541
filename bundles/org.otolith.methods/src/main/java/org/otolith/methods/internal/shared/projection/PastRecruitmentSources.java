package org.otolith.methods.internal.shared.projection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.recruitment.RecruitIndexRegression;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;
import org.otolith.core.internal.referencepoints.recruitment.ResampledRecruitment;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.StaleYears;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** The sources of recruitment that are made from the recruits of past years. */
public final class PastRecruitmentSources {
  private static final int FEWEST_PAIRS = 3;

  private static final Setting<Span> YEARS =
      Setting.required(
          "years", SettingTypes.RANGE, "The years in which the recruits were counted.");
  private static final Setting<Optional<LocatedTable>> RECRUITS =
      Setting.optional(
          "recruits", SettingTypes.series(Unit.THOUSANDS), "the fit's", "Past recruits by year.");
  private static final Setting<LocatedTable> INDEX =
      Setting.required(
          "index",
          SettingTypes.TABLE,
          "A survey's index, by the year in which its fish reach the first age. lag(...) moves it"
              + " there.");
  private static final Setting<Optional<Span>> PAIRED =
      Setting.optional(
          "years",
          SettingTypes.RANGE,
          "all whose recruits were estimated",
          "The years of the regression.");
  private static final Signature GEOMETRIC =
      Signature.of(
          "geometric_mean",
          "The geometric mean of past recruits. Monte Carlo draws from those same years.",
          YEARS,
          RECRUITS);
  private static final Signature ARITHMETIC =
      Signature.of(
          "arithmetic_mean",
          "The arithmetic mean of past recruits. Monte Carlo draws from those same years.",
          YEARS,
          RECRUITS);
  private static final Signature FROM_INDEX =
      Signature.of(
          "from_index",
          "The line of ln recruits on ln index, for the years that have an index. Monte Carlo draws"
              + " from its error of prediction.",
          INDEX,
          PAIRED,
          RECRUITS);
  static final SettingType<Settings> CALLS =
      SettingTypes.call(GEOMETRIC)
          .or(SettingTypes.call(ARITHMETIC))
          .or(SettingTypes.call(FROM_INDEX));

  private final Settings call;
  private final Problems problems;
  private final SortedMap<Integer, Cell> past = new TreeMap<>();
  private final Set<Integer> assumed = new HashSet<>();

  PastRecruitmentSources(Settings call, Optional<AgeStructuredFit> fit, Problems problems) {
    this.call = call;
    this.problems = problems;
    if (call.get(RECRUITS).isPresent()) {
      past.putAll(byYear("recruits", call.get(RECRUITS).orElseThrow()));
    } else if (fit.isPresent()) {
      for (int year : fit.get().years()) {
        past.put(year, Cell.of(fit.get().population().recruits(year)));
      }
      assumed.addAll(fit.get().assumedRecruits());
    } else {
      throw new ProblemException(
          "missing-setting",
          call.place(),
          "%s needs past recruits, and there is no fit; add recruits = ...",
          call.name());
    }
  }

  /** Reads a series by year with the place of each cell, and fails if any is negative. */
  public static SortedMap<Integer, Cell> byYear(String name, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid(name, given);
    if (grid.years().isEmpty() || grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s must be a series by year alone; give one, as in %s",
          name,
          grid.ages().isEmpty()
              ? "[2025 = 900, 2026 = 800]"
              : "x[age = " + grid.ages().first() + "]");
    }
    Problems problems = new Problems();
    SortedMap<Integer, Cell> cells = grid.byYear(problems);
    problems.stopOnErrors();
    return cells;
  }

  FutureRecruitment.Source source() {
    return call.isCall(FROM_INDEX) ? predicted() : mean(call.isCall(GEOMETRIC));
  }

  private Cell in(int year) {
    return past.getOrDefault(year, Cell.EMPTY);
  }

  private void requireKnown(Span years) {
    List<Integer> lacked = years.where(year -> in(year).isEmpty());
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          call.place(YEARS),
          "there are no recruits for %s; choose within %s..%s, without gaps",
          Wording.runs(Column.YEAR, lacked),
          past.firstKey(),
          past.lastKey());
    }
    int latest =
        past.keySet().stream()
            .filter(year -> in(year).isNumber() && !assumed.contains(year))
            .reduce(years.last(), Math::max);
    StaleYears.RECRUITS.check(call, YEARS, years, latest, problems);
    List<Integer> guessed = years.where(assumed::contains);
    if (!guessed.isEmpty()) {
      problems.warn(
          "assumed-recruits",
          call.place(YEARS),
          "the fit assumed the recruits of %s, so they say nothing of recruitment; leave them out",
          Wording.runs(Column.YEAR, guessed));
    }
  }

  private FutureRecruitment.Source mean(boolean geometric) {
    Span years = call.get(YEARS);
    requireKnown(years);
    for (int year : years) {
      if (geometric && in(year).number() == 0) {
        throw new ProblemException(
            "out-of-range",
            in(year).placeOr(call.place(YEARS)),
            "the recruits of %s are 0, which makes any geometric mean 0; choose other years, or"
                + " arithmetic_mean",
            year);
      }
    }
    List<Double> pool = years.stream().mapToObj(year -> in(year).number()).toList();
    RecruitmentModel model =
        geometric ? ResampledRecruitment.geometric(pool) : ResampledRecruitment.arithmetic(pool);
    String description = (geometric ? "geometric" : "arithmetic") + " mean of " + years;
    return new FutureRecruitment.Source(
        description, year -> Optional.of(model), Optional.empty(), false);
  }

  private boolean isPaired(int year) {
    return call.get(PAIRED)
        .map(span -> span.contains(year))
        .orElse(in(year).isNumber() && !assumed.contains(year));
  }

  private void warnOfZeros(SortedMap<Integer, Cell> index) {
    List<Problem> zeros = new ArrayList<>();
    index.forEach(
        (year, cell) -> {
          boolean zeroIndex = cell.number() == 0 && (isPaired(year) || year > past.lastKey());
          if (zeroIndex || (isPaired(year) && cell.isNumber() && in(year).number() == 0)) {
            zeros.add(
                Problem.warning(
                    "zero-index",
                    (cell.number() == 0 ? cell : in(year)).placeOr(call.place()),
                    "0 has no logarithm, so from_index leaves out %s; correct it if it marks a"
                        + " missing value",
                    year));
          }
        });
    problems.addFolded(zeros);
  }

  private FutureRecruitment.Source predicted() {
    SortedMap<Integer, Cell> cells = byYear("index", SingleIndexReader.series(call.get(INDEX)));
    call.get(PAIRED).ifPresent(this::requireKnown);
    warnOfZeros(cells);
    Function<Integer, Double> index = year -> cells.getOrDefault(year, Cell.EMPTY).number();
    List<Integer> years =
        cells.keySet().stream()
            .filter(year -> isPaired(year) && index.apply(year) > 0 && in(year).number() > 0)
            .toList();
    if (years.size() < FEWEST_PAIRS || years.stream().map(index).distinct().count() == 1) {
      throw new ProblemException(
          "too-few-years",
          call.place(INDEX),
          "from_index needs three years with both recruits and an index that varies, and has %s%s;"
              + " add years",
          Wording.count(years.size(), "year"),
          years.size() < FEWEST_PAIRS ? "" : " of one index");
    }
    RecruitIndexRegression line =
        new RecruitIndexRegression(
            years.stream().mapToDouble(index::apply).toArray(),
            years.stream().mapToDouble(year -> in(year).number()).toArray());
    if (!(line.slope() > 0)) {
      problems.warn(
          "weak-relation",
          call.place(INDEX),
          "recruits do not rise with this index (slope %s); check that it is by the year in which"
              + " they reach the first age",
          NumberText.rounded(line.slope(), 2));
    }
    String explained =
        Double.isNaN(line.rSquared())
            ? ""
            : " and r\u00b2 " + NumberText.rounded(line.rSquared(), 2);
    String slope = NumberText.rounded(line.slope(), 3);
    return new FutureRecruitment.Source(
        "index, by a line on " + years.size() + " years with slope " + slope + explained,
        year -> Optional.of(index.apply(year)).filter(seen -> seen > 0).map(line::predict),
        Optional.empty(),
        false);
  }
}
