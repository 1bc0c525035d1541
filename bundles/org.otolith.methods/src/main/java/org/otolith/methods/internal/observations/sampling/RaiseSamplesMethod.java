package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.core.internal.observations.sampling.RaisedSample;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Landed;
import org.otolith.methods.internal.observations.sampling.SampledLandings.Sampled;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.ConstantOrSeriesCoefficient;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** From landings and length samples to the catch at length and at age. */
public final class RaiseSamplesMethod extends Method {
  /** The limits of Fulton's condition run from well below an eel's to well above a crab's. */
  private static final double LEAST_CONDITION = 0.02;

  private static final double MOST_CONDITION = 100;
  private static final Bounds COEFFICIENTS =
      new Bounds(a -> 1e-20 < a && a < 1e6, "above 0 and below a million, and not its logarithm");

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<LocatedTable> A =
      DECLARED.required(
          "a",
          SettingTypes.series(Unit.NONE),
          "In W = a L^b: a number, or a series by year, sex or a column of the strata.");
  private static final Setting<LocatedTable> B =
      DECLARED.required(
          "b",
          SettingTypes.series(Unit.NONE),
          "The power b in W = a L^b: a number, or a series by year, sex or a column of the"
              + " strata.");
  private static final Setting<Unit> WEIGHT_UNIT =
      unit("weight_unit", "The unit of W in W = a L^b.", Unit.G, Unit.KG);
  private static final Setting<Unit> LENGTH_UNIT =
      unit("length_unit", "The unit of L in W = a L^b.", Unit.CM, Unit.MM);
  private static final Setting<Double> OFFSET =
      DECLARED.number(
          "length_offset",
          SettingTypes.number(Unit.CM, Bounds.between(0, 100)),
          0,
          "Added to each length for weights and mean lengths: half a class, where lengths were"
              + " measured to the class below.");
  private static final Setting<Optional<AgeLengthKey>> KEY =
      DECLARED.optional(
          "key",
          SettingTypes.step(AgeLengthKey.KIND),
          "Turns lengths into ages. It may be by year, sex and any columns of the strata.");

  public RaiseSamplesMethod() {
    super(
        "raise_samples",
        "Landings and length samples to the catch at length and at age, with mean weights.",
        SampledLandings.DECLARED,
        DECLARED,
        MeasuredFishReader.DECLARED,
        RaisedCatch.DECLARED,
        AgeLengthKeyGaps.SPEC);
  }

  private static Setting<Unit> unit(String name, String help, Unit usual, Unit alternative) {
    Map<String, Unit> words =
        new TreeMap<>(Map.of(usual.symbol(), usual, alternative.symbol(), alternative));
    Value fallback = new Value.Word(usual.symbol());
    return DECLARED.add(
        DeclaredSetting.withDefault(name, SettingTypes.word(words), fallback, help));
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SampledLandings landings = new SampledLandings(settings, problems);
    List<String> offered = landings.offered();
    ConstantOrSeriesCoefficient a =
        new ConstantOrSeriesCoefficient("a", settings.get(A), COEFFICIENTS, offered, problems);
    ConstantOrSeriesCoefficient b =
        new ConstantOrSeriesCoefficient(
            "b", settings.get(B), Bounds.between(1, 5), offered, problems);
    Optional<AgeLengthKey> key = settings.get(KEY);
    for (String column : key.map(AgeLengthKey::by).orElse(List.of())) {
      if (!offered.contains(column)) {
        throw new ProblemException(
            "not-aligned",
            settings.place(KEY),
            "the key is by %s, which is not the year, the sex or in strata here; add it, or make a"
                + " key without it",
            column);
      }
    }
    List<RaisedFish> parts = new ArrayList<>();
    for (Landed stratum : landings.landed) {
      if (stratum.tonnes() > 0) {
        parts.addAll(raise(settings, landings, stratum, a, b));
      }
    }
    // A wrong unit of a moves all the numbers by a factor of 1000, and leaves the sum of products
    // as it was.
    FishTotals total = RaisedFish.together(parts.stream()).total();
    if (total.condition() < LEAST_CONDITION || total.condition() > MOST_CONDITION) {
      problems.warn(
          "doubtful-scale",
          settings.place(A),
          "with this a and b, fish of about %s cm weigh %s kg; check weight_unit and length_unit",
          NumberText.rounded(total.meanLength(), 3),
          NumberText.rounded(total.meanWeight(), 3));
    }
    String units =
        settings.get(WEIGHT_UNIT).symbol() + " and " + settings.get(LENGTH_UNIT).symbol();
    String lengths =
        settings.get(OFFSET) > 0
            ? ", with " + NumberText.exact(settings.get(OFFSET)) + " cm added to each length."
            : ", at the lengths as written.";
    return progress -> {
      Result.Builder result = Result.builder().remark("Weights are a L^b in " + units + lengths);
      RaisedCatch raised = new RaisedCatch(landings, parts, result);
      raised.totals(key.isPresent());
      key.ifPresent(keys -> raised.atAge(keys.ages(), KEY));
      raised.strata();
      raised.atLength();
      return result.build();
    };
  }

  private static List<RaisedFish> raise(
      Settings settings,
      SampledLandings landings,
      Landed stratum,
      ConstantOrSeriesCoefficient a,
      ConstantOrSeriesCoefficient b) {
    Optional<AgeLengthKey> key = settings.get(KEY);
    double offset = settings.get(OFFSET);
    double perCm = Unit.CM.convert(1, settings.get(LENGTH_UNIT));
    double inKg = settings.get(WEIGHT_UNIT).convert(1, Unit.KG);
    List<RaisedSample.Part> parts = new ArrayList<>();
    for (Sampled fish : stratum.sample()) {
      Function<String, Cell> cellOf = column -> landings.cell(column, stratum, fish);
      double power = b.at(cellOf);
      double coefficient = inKg * a.at(cellOf) * Math.pow(perCm, power);
      FishTotals weighed =
          FishTotals.atLength(fish.count(), fish.length() + offset, coefficient, power);
      Optional<AgeLengthKeys.Ages> ages = key.map(keys -> keys.at(cellOf, fish.length()));
      parts.add(new RaisedSample.Part(fish.length(), weighed, ages));
    }
    FishTotals sample = new RaisedSample(parts).total();
    if (!(sample.weight() > 1e-100 && sample.weight() < NumberText.LARGEST)) {
      throw new ProblemException(
          "out-of-range",
          settings.place(SampledLandings.SAMPLES),
          "the sample%s weighs %s kg, and cannot be raised; correct its lengths",
          landings.names.isEmpty() ? "" : " of " + stratum.group().label(),
          NumberText.rounded(sample.weight(), 3));
    }
    List<RaisedFish> raised = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      List<Cell> sex = stratum.sample().get(i).sex();
      raised.add(new RaisedFish(stratum, sex, parts.get(i).raised(sample, stratum.tonnes())));
    }
    return raised;
  }
}
