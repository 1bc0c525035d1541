package org.otolith.methods.internal.observations.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.methods.internal.shared.sampling.AgeLengthKey;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.KeyedCoefficient;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** From landings and length samples to the catch at length and at age. */
public final class RaiseSamplesMethod extends Method {
  /** Fulton's condition, in g per 100 cm cubed, from well below an eel's to well above a crab's. */
  private static final double LEAST_CONDITION = 0.02;

  private static final double MOST_CONDITION = 100;
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<LocatedTable> A =
      DECLARED.required(
          "a",
          SettingTypes.series(Unit.NONE),
          "In W = a L^b: a number, or a series by year, sex or a column of the strata.");
  private static final Setting<LocatedTable> B =
      DECLARED.required("b", SettingTypes.series(Unit.NONE), "The power, likewise.");
  private static final Setting<Unit> WEIGHT_UNIT =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "weight_unit",
              SettingTypes.word(new TreeMap<>(Map.of("g", Unit.G, "kg", Unit.KG))),
              new Value.Word("g"),
              "The unit of W in that relation."));
  private static final Setting<Unit> LENGTH_UNIT =
      DECLARED.add(
          DeclaredSetting.withDefault(
              "length_unit",
              SettingTypes.word(new TreeMap<>(Map.of("cm", Unit.CM, "mm", Unit.MM))),
              new Value.Word("cm"),
              "The unit of L in it."));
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

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SampledLandings landings = new SampledLandings(settings, problems);
    KeyedCoefficient a =
        new KeyedCoefficient(
            A.name(),
            settings.get(A),
            new Bounds(
                one -> 1e-20 < one && one < 1e6,
                "above 0 and below a million, and not its logarithm"),
            landings.offered(),
            problems);
    KeyedCoefficient b =
        new KeyedCoefficient(
            B.name(), settings.get(B), Bounds.between(1, 5), landings.offered(), problems);
    Optional<AgeLengthKey> key = settings.get(KEY);
    for (String column : key.map(AgeLengthKey::by).orElse(List.of())) {
      if (!landings.offered().contains(column)) {
        throw new ProblemException(
            "not-aligned",
            settings.place(KEY),
            "the key is by %s, which is not the year, the sex or in strata here; add it, or make a"
                + " key without it",
            column);
      }
    }
    double offset = settings.get(OFFSET);
    List<RaisedFish> parts = raise(settings, landings, a, b);
    screen(parts, settings, problems);
    String relation =
        "Weights are a L^b in "
            + settings.get(WEIGHT_UNIT).symbol()
            + " and "
            + settings.get(LENGTH_UNIT).symbol()
            + (offset > 0
                ? ", with " + NumberText.exact(offset) + " cm added to each length."
                : ", at the lengths as written.");
    return progress -> {
      Result.Builder result = Result.builder().remark(relation);
      RaisedCatch raised = new RaisedCatch(landings, parts, result);
      raised.totals(key.isPresent());
      key.ifPresent(own -> raised.atAge(own.ages(), KEY));
      raised.strata();
      raised.atLength();
      return result.build();
    };
  }

  private static List<RaisedFish> raise(
      Settings settings, SampledLandings landings, KeyedCoefficient a, KeyedCoefficient b) {
    Optional<AgeLengthKey> key = settings.get(KEY);
    double offset = settings.get(OFFSET);
    double perCm = Unit.CM.convert(1, settings.get(LENGTH_UNIT));
    double inKg = settings.get(WEIGHT_UNIT).convert(1, Unit.KG);
    List<RaisedFish> parts = new ArrayList<>();
    for (SampledLandings.Landed stratum :
        landings.all.stream().filter(one -> one.tonnes() > 0).toList()) {
      List<FishTotals> weighed =
          stratum.sample().stream()
              .map(
                  one -> {
                    double power = b.at(column -> landings.cell(column, stratum, one));
                    return FishTotals.atLength(
                        one.count(),
                        one.length() + offset,
                        inKg
                            * a.at(column -> landings.cell(column, stratum, one))
                            * Math.pow(perCm, power),
                        power);
                  })
              .toList();
      FishTotals sample = weighed.stream().reduce(FishTotals.NONE, FishTotals::plus);
      if (!(sample.weight() > 1e-100 && sample.weight() < NumberText.LARGEST)) {
        throw new ProblemException(
            "out-of-range",
            settings.place(SampledLandings.SAMPLES),
            "the sample%s weighs %s kg, and cannot be raised; correct its lengths",
            landings.names.isEmpty() ? "" : " of " + stratum.group().label(),
            NumberText.rounded(sample.weight(), 3));
      }
      for (int i = 0; i < weighed.size(); i++) {
        SampledLandings.Sampled one = stratum.sample().get(i);
        // Tonnes over kg are thousands.
        parts.add(
            new RaisedFish(
                stratum,
                one,
                weighed.get(i).raised(sample, stratum.tonnes()),
                key.map(
                    own ->
                        own.at(
                            own.by().stream()
                                .map(column -> landings.cell(column, stratum, one))
                                .toList(),
                            one.length()))));
      }
    }
    return parts;
  }

  /**
   * A wrong unit of a is a factor of 1000, which moves all the numbers and leaves the sum of
   * products as it was.
   */
  private static void screen(List<RaisedFish> parts, Settings step, Problems problems) {
    FishTotals all = parts.stream().map(RaisedFish::fish).reduce(FishTotals.NONE, FishTotals::plus);
    double condition = 1e5 * all.meanWeight() / Math.pow(all.meanLength(), 3);
    if (condition < LEAST_CONDITION || condition > MOST_CONDITION) {
      problems.warn(
          "doubtful-scale",
          step.place(A),
          "with this a and b, fish of about %s cm weigh %s kg; check weight_unit and length_unit",
          NumberText.rounded(all.meanLength(), 3),
          NumberText.rounded(all.meanWeight(), 3));
    }
  }
}
