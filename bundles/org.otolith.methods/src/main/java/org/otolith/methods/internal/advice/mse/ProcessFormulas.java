package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Formula;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.FormulaVariableLayout;
import org.otolith.core.internal.advice.mse.PopulationProcesses;

/** The named variables of a stock, and the formulas that read them. */
final class ProcessFormulas {
  private static final int MOST_LAG = 50;
  private static final Pattern LAGGED = Pattern.compile("(.+)_lag([1-9]\\d{0,2})");

  /** These names are in the order of their slots in {@link FormulaVariableLayout}. */
  private static final List<String> BUILT_IN = List.of("year", "age", "weight", "ssb", "biomass");

  /** The parameters of a formula are checked only once the variables are known. */
  static final SettingType<LocatedValue> TYPE =
      ValueType.of(
          "a formula such as (ssb, biomass_lag1) -> ...",
          value -> value instanceof Value.Lambda,
          (located, setting) -> {
            if (!((Value.Lambda) located.value()).known()) {
              throw new ValueUnavailableException();
            }
            return located;
          });

  private static final Setting<Double> MEAN =
      Setting.required("mean", SettingTypes.number(Bounds.ANY), "The mean of the distribution.");
  private static final Setting<Double> SD =
      Setting.required(
          "sd", SettingTypes.NOT_NEGATIVE, "The standard deviation of the distribution.");
  private static final Setting<Double> MEDIAN =
      Setting.required("median", SettingTypes.POSITIVE, "The median of the distribution.");
  private static final Setting<Double> LOG_SD =
      Setting.required(
          "sigma",
          SettingTypes.number(Bounds.between(0, 5)),
          "The standard deviation of its logarithm.");

  /** The value of a variable, which is a function of a standard normal deviate or a formula. */
  private record Source(Optional<DoubleUnaryOperator> drawn, Optional<LocatedValue> formula) {
    static Source of(DoubleUnaryOperator drawn) {
      return new Source(Optional.of(drawn), Optional.empty());
    }

    static Source normal(double mean, double sd) {
      return of(z -> mean + sd * z);
    }

    static Source lognormal(double median, double sigma) {
      return of(z -> median * Math.exp(sigma * z));
    }
  }

  private static final Declarations CONTENTS = new Declarations();
  private static final Setting<Source> VALUE =
      CONTENTS.required(
          "value",
          SettingTypes.call(Signature.of("normal", "Drawn anew each year.", MEAN, SD))
              .map(call -> Source.normal(call.get(MEAN), call.get(SD)))
              .or(
                  SettingTypes.call(
                          Signature.of("lognormal", "Drawn anew each year.", MEDIAN, LOG_SD))
                      .map(call -> Source.lognormal(call.get(MEDIAN), call.get(LOG_SD))))
              .or(TYPE.map(formula -> new Source(Optional.empty(), Optional.of(formula)))),
          "A plain number for each year.");
  private static final Setting<Optional<String>> SEASON =
      CONTENTS.optional(
          "season",
          SettingTypes.TEXT,
          "1 January, before the recruits enter",
          "The season at whose start a formula is worked out.");
  private static final Setting<Optional<Double>> BEFORE =
      CONTENTS.optional(
          "before",
          SettingTypes.number(Bounds.ANY),
          "The variable's value before the first year, if a formula lags it.");
  static final BlockSpec VARIABLE =
      new Declarations()
          .labelledBlock(
              "variable", "A quantity that formulas take as a parameter, by its label.", CONTENTS);

  /** One quantity of an earlier year that a formula reads. */
  record Lagged(int quantity, int lag, String name, Place place) {}

  private final List<Settings> blocks;
  private final List<String> names = new ArrayList<>(BUILT_IN);
  private final List<Integer> moments = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final List<Lagged> lagged = new ArrayList<>();
  private final List<PopulationProcesses.Drawn> drawn = new ArrayList<>();
  private final List<PopulationProcesses.Derived> derived = new ArrayList<>();

  /** This layout serves only to find slots, which do not depend on its depth. */
  private final FormulaVariableLayout layout;

  ProcessFormulas(Settings step, SeasonSettings seasons) {
    blocks = step.blocks(VARIABLE);
    layout = new FormulaVariableLayout(blocks.size(), 0);
    for (Settings block : blocks) {
      String name = block.label().orElseThrow();
      if (!name.matches("[A-Za-z_]\\w*")
          || names.contains(name)
          || LAGGED.matcher(name).matches()) {
        throw new ProblemException(
            "invalid-name",
            block.place(),
            "'%s' cannot name a variable; use letters, digits and _, with no _lag at the end, and"
                + " none of %s",
            name,
            Wording.list(BUILT_IN));
      }
      if (block.get(VALUE).drawn.isPresent() && block.get(SEASON).isPresent()) {
        throw new ProblemException(
            "conflicting-settings",
            block.place(SEASON),
            "a random variable is drawn for the whole year; remove season");
      }
      names.add(name);
      moments.add(
          block
              .get(SEASON)
              .map(season -> seasons.find(season, block.place(SEASON)))
              .orElse(PopulationProcesses.NEW_YEAR));
    }
    for (int i = 0; i < blocks.size(); i++) {
      int place = i;
      int slot = FormulaVariableLayout.FIRST_VARIABLE + i;
      Source source = blocks.get(i).get(VALUE);
      source.drawn.ifPresent(value -> drawn.add(new PopulationProcesses.Drawn(slot, value)));
      int moment = moments.get(i);
      IntPredicate ready =
          other -> moments.get(other) < moment || (moments.get(other) == moment && other < place);
      if (source.formula.isPresent()) {
        ToDoubleFunction<double[]> value =
            bind(source.formula.get(), "value", Unit.NONE, false, ready);
        derived.add(new PopulationProcesses.Derived(slot, moment, value));
      }
    }
  }

  List<PopulationProcesses.Drawn> drawn() {
    return List.copyOf(drawn);
  }

  List<PopulationProcesses.Derived> derived() {
    return List.copyOf(derived);
  }

  /** Returns what all the formulas read so far take from earlier years. */
  List<Lagged> lagged() {
    return List.copyOf(lagged);
  }

  /** Warns of each variable that no formula takes, once all the formulas have been read. */
  void warnOfIdle(Problems problems) {
    for (Settings block : blocks) {
      String name = block.label().orElseThrow();
      if (!taken.contains(name)) {
        problems.warn(
            "no-effect",
            block.place(),
            "no formula takes %s, so it has no effect; make it a parameter of one, or remove it",
            name);
      }
    }
  }

  FormulaVariableLayout scope(int leastDepth) {
    return new FormulaVariableLayout(
        blocks.size(), Math.max(leastDepth, lagged.stream().mapToInt(Lagged::lag).max().orElse(0)));
  }

  /** Returns the value of a variable before the first year. */
  double before(Lagged variable) {
    Optional<Double> value =
        blocks.get(variable.quantity - FormulaVariableLayout.FIRST_VARIABLE).get(BEFORE);
    if (value.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          variable.place,
          "this looks back before the first year; add before = ... to variable \"%s\"",
          variable.name);
    }
    return value.get();
  }

  /**
   * Reads a formula that is first evaluated at a moment of the year. A formula that is evaluated
   * after the new year gives one value for each age.
   *
   * @param signed whether it may be below 0
   */
  ToDoubleFunction<double[]> read(
      LocatedValue formula, String setting, Unit unit, int moment, boolean signed) {
    ToDoubleFunction<double[]> bound =
        bind(
            formula,
            setting,
            unit,
            moment > PopulationProcesses.NEW_YEAR,
            other -> moments.get(other) <= moment);
    return signed
        ? bound
        : values -> {
          double value = bound.applyAsDouble(values);
          if (value < 0) {
            throw formula.error(
                "out-of-range",
                "this %s falls below 0 in year %s; keep it from that with max(0, ...)",
                setting,
                (int) values[FormulaVariableLayout.YEAR]);
          }
          return value;
        };
  }

  private ToDoubleFunction<double[]> bind(
      LocatedValue formula, String setting, Unit unit, boolean byAge, IntPredicate ready) {
    List<ListKey> keys = ((Value.Lambda) formula.value()).parameters();
    List<Formula.Parameter> parameters = new ArrayList<>();
    int[] slots = new int[keys.size()];
    for (int i = 0; i < slots.length; i++) {
      Lagged parameter = find(keys.get(i), byAge, ready);
      slots[i] = layout.slot(parameter.quantity, parameter.lag);
      Unit given =
          switch (parameter.quantity) {
            case FormulaVariableLayout.SSB, FormulaVariableLayout.BIOMASS -> Unit.T;
            case FormulaVariableLayout.WEIGHT -> Unit.KG;
            default -> Unit.NONE;
          };
      parameters.add(new Formula.Parameter(keys.get(i).text(), given));
    }
    Formula compiled = ValueType.of(Formula.type(parameters, unit)).read(formula, setting);
    return values -> {
      double[] arguments = new double[slots.length];
      for (int i = 0; i < slots.length; i++) {
        arguments[i] = values[slots[i]];
      }
      return compiled.at(arguments);
    };
  }

  private Lagged find(ListKey key, boolean byAge, IntPredicate ready) {
    Matcher parts = LAGGED.matcher(key.text());
    boolean back = parts.matches();
    String name = back ? parts.group(1) : key.text();
    List<String> offered =
        new ArrayList<>(back ? names.subList(FormulaVariableLayout.SSB, names.size()) : names);
    if (!byAge) {
      offered.removeAll(List.of("age", "weight"));
    }
    if (!offered.contains(name)) {
      throw new ProblemException(
          "unknown-name",
          key.place(),
          "unknown parameter '%s'; %s",
          key.text(),
          Wording.suggest(name, offered));
    }
    Lagged found =
        new Lagged(
            names.indexOf(name), back ? Integer.parseInt(parts.group(2)) : 0, name, key.place());
    int variable = found.quantity - FormulaVariableLayout.FIRST_VARIABLE;
    if (found.lag > MOST_LAG) {
      throw new ProblemException(
          "out-of-range",
          key.place(),
          "a formula can look back %s years at most; shorten the lag",
          MOST_LAG);
    }
    taken.add(name);
    if (back) {
      lagged.add(found);
    } else if (variable >= 0
        && blocks.get(variable).get(VALUE).drawn.isEmpty()
        && !ready.test(variable)) {
      throw new ProblemException(
          "circular-definition",
          key.place(),
          "this year's %s is not yet worked out here; take %s_lag1, or define it earlier",
          name,
          name);
    }
    return found;
  }
}
