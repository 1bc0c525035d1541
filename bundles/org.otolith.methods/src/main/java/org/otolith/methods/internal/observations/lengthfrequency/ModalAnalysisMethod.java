package org.otolith.methods.internal.observations.lengthfrequency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.biology.LengthModeFinder;
import org.otolith.core.internal.observations.biology.LengthModeFinder.Mode;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AssessmentException;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** Age groups as normal components of a length frequency. */
public final class ModalAnalysisMethod extends Method {
  private static final int MOST_CLASSES = 10_000;

  private enum Labels {
    MIDPOINTS,
    LOWER_BOUNDS
  }

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<LocatedTable> NUMBERS =
      DECLARED.required(
          "numbers",
          SettingTypes.TABLE,
          "Numbers by length. Any other keys, such as the year, tell samples apart.");
  private static final Setting<ModeLengthRanges.Source> RANGES =
      DECLARED.required(
          "modes",
          ModeLengthRanges.TYPE,
          "The lengths to fit for each age, as they are labelled. A table has the columns age, from"
              + " and to, and any of the samples' keys.");
  private static final Setting<Labels> LABELS =
      DECLARED.word(
          "labels",
          Labels.MIDPOINTS,
          "What the lengths are of their classes. The class from 16 to 17.99 has the midpoint 17.");
  private static final TableSpec MODES =
      DECLARED.openTable(
          "modes",
          "Modes",
          "share is of the whole sample, and classes counts those that were fitted.",
          ColumnSpec.AGE,
          ColumnSpec.value("mean_length", Unit.CM),
          ColumnSpec.value("sd", Unit.CM),
          ColumnSpec.value("number"),
          ColumnSpec.value("share"),
          ColumnSpec.value("classes"));
  private static final TableSpec AT_LENGTH =
      DECLARED.openTable(
          "at_length",
          "Numbers at age and length",
          "The fitted counts of each resolved mode. Lengths are labelled as in the data.",
          ColumnSpec.AGE,
          FrequencySeries.LENGTH_KEY,
          ColumnSpec.value("number"));
  private static final TableSpec REMAINDER =
      DECLARED.openTable(
          "remainder",
          "Remainder",
          "What the modes leave of each count: older fish, and error.",
          FrequencySeries.LENGTH_KEY,
          ColumnSpec.value("observed"),
          ColumnSpec.value("remainder"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "modes",
          "Modes",
          "Numbers at the midpoint of each class, and the components." + CommonPanels.SHOWN);

  public ModalAnalysisMethod() {
    super(
        "modal_analysis",
        "Mean length and numbers at age from the modes of length frequencies.",
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    FrequencySeries numbers = FrequencySeries.fishAtLength(settings.get(NUMBERS), problems);
    RecordGroups samples =
        numbers.groups(numbers.keys(), RecordGroups.taken(MODES, REMAINDER), problems);
    double width = numbers.width();
    for (Group sample : samples.all()) {
      int[] rows = numbers.inOrder(sample);
      for (int row : rows) {
        double steps = (numbers.at(row) - numbers.at(rows[0])) / width;
        if (!(Math.abs(steps - Math.rint(steps)) < 1e-3 && steps < MOST_CLASSES)) {
          throw new ProblemException(
              "inconsistent-values",
              numbers.placeOf(row),
              "the lengths must be several classes of one width, and %s is not in step with the"
                  + " rest; group them",
              NumberText.exact(numbers.at(row)));
        }
      }
    }
    ModeLengthRanges ranges =
        new ModeLengthRanges(settings.get(RANGES), settings.place(RANGES), samples, problems);
    double shift = settings.get(LABELS) == Labels.LOWER_BOUNDS ? width / 2 : 0;
    return progress -> resolve(numbers, samples, ranges, shift);
  }

  /** Resolves each sample. The shift leads from the label of a class to its midpoint. */
  private static Result resolve(
      FrequencySeries numbers, RecordGroups samples, ModeLengthRanges ranges, double shift) {
    Result.Builder result = Result.builder();
    TableRows modes = samples.rows(MODES.withUnit(numbers.unit(), "number"));
    TableRows atLength = samples.rows(AT_LENGTH.withUnit(numbers.unit(), "number"));
    TableRows remainder = samples.rows(REMAINDER.withUnit(numbers.unit(), "observed", "remainder"));
    List<PlotPanel> panels = new ArrayList<>();
    double width = numbers.width();
    int resolved = 0;
    for (Group sample : samples.all()) {
      List<WeightedPoint> counts =
          Arrays.stream(numbers.inOrder(sample))
              .mapToObj(row -> new WeightedPoint(numbers.at(row) + shift, numbers.number(row)))
              .toList();
      double first = counts.get(0).x();
      double last = counts.get(counts.size() - 1).x();
      double[] classes =
          MaximumFinder.grid(first, last, 1 + (int) Math.round((last - first) / width));
      double total = counts.stream().mapToDouble(WeightedPoint::y).sum();
      LengthModeFinder finder = new LengthModeFinder(counts);
      List<PlotLayer> layers = new ArrayList<>(List.of(CommonPanels.dots("Observed", counts)));
      boolean failed = false;
      for (ModeLengthRanges.Lengths range : ranges.of(sample)) {
        List<Cell> key = sample.keyWith(Cell.of(range.age()));
        Optional<Mode> found =
            failed ? Optional.empty() : take(finder, range, shift, sample, result);
        failed = found.isEmpty();
        if (failed) {
          modes.add(key, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
          continue;
        }
        resolved++;
        Mode mode = found.orElseThrow();
        double number = mode.number(classes);
        modes.add(key, mode.mean(), mode.sd(), number, number / total, mode.classes());
        for (double length : classes) {
          atLength.add(key, LengthClasses.tidy(length - shift), mode.at(length));
        }
        double from = Math.max(first, mode.mean() - 4 * mode.sd());
        double to = Math.min(last, mode.mean() + 4 * mode.sd());
        layers.add(
            Mark.LINE.along("Age " + range.age(), MaximumFinder.grid(from, to, 81), mode::at));
      }
      for (WeightedPoint count : counts) {
        double length = LengthClasses.tidy(count.x() - shift);
        remainder.add(sample.key(), length, count.y(), finder.remainder(count));
      }
      Axis y = Axis.fromZero("Numbers", numbers.unit());
      panels.add(new PlotPanel(sample.label(), CommonPanels.LENGTH, y, layers));
    }
    result.table(modes).table(atLength).table(remainder).figure(FIGURE, CommonPanels.shown(panels));
    return result.status(Wording.count(resolved, "mode") + " resolved").build();
  }

  private static Optional<Mode> take(
      LengthModeFinder finder,
      ModeLengthRanges.Lengths range,
      double shift,
      Group sample,
      Result.Builder result) {
    try {
      return Optional.of(finder.take(range.from() + shift, range.to() + shift));
    } catch (AssessmentException e) {
      result.warn(
          "estimate-left-empty",
          step -> step.place(RANGES),
          "%sthe mode of age %s is unresolved, since %s, so it and any older are left empty; choose"
              + " other lengths, or pool samples",
          sample.about(),
          range.age(),
          e.getMessage());
      return Optional.empty();
    }
  }
}
