package org.example.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.StockData;
import org.otolith.api.fit.TunedFit;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;

/**
 * A tuned fit that Otolith does not know. It uses the public XSA, so the built-in one checks it.
 */
public final class OutsideXsaMethod extends Method {
  private static final int TAPER_YEARS = 20;
  private static final Declarations DECLARED =
      new Declarations(StockData.SETTING, AgeFitResults.DECLARED, Fit.kind(OutsideFit.class));
  private static final Setting<List<LocatedTable>> INDICES =
      DECLARED.required(
          "indices",
          SettingTypes.some(SettingTypes.series(Unit.NONE)),
          "Indices at age on 1 January.");

  private record OutsideFit(StockData data, List<Fleet> fleets, XsaFit xsa) implements TunedFit {
    static OutsideFit of(StockData data, Stock stock, List<Fleet> fleets) {
      XsaSettings settings =
          XsaSettings.builder()
              .powerUpTo(OptionalInt.empty())
              .catchabilityPlateau(5)
              .shrinkF(OptionalDouble.of(0.5), 5, 2)
              .build();
      return new OutsideFit(data, fleets, new Xsa(stock, fleets, settings).fit(iteration -> {}));
    }

    @Override
    public Population population() {
      return xsa.population();
    }

    @Override
    public List<LogResidual> residuals() {
      return xsa.residuals().stream()
          .filter(residual -> years().last() - residual.cell().year() < TAPER_YEARS)
          .map(
              residual ->
                  new LogResidual(
                      residual.fleet(),
                      residual.cell().year(),
                      residual.cell().age(),
                      residual.value()))
          .toList();
    }

    @Override
    public int parameters() {
      return xsa.catchabilities().size() + xsa.survivors().ages().size();
    }

    @Override
    public TunedFit refit(Stock stock, List<Fleet> others, Progress progress) {
      return of(data, stock, others);
    }
  }

  public OutsideXsaMethod() {
    super("outside_xsa", "Fits a stock to indices.", DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = settings.get(StockData.SETTING);
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS, StockQuantity.NATURAL_MORTALITY);
    List<Fleet> fleets = new ArrayList<>();
    for (LocatedTable index : settings.get(INDICES)) {
      fleets.add(new Fleet("index " + (fleets.size() + 1), matrix(index), 0, 0));
    }
    return progress -> AgeFitResults.of(OutsideFit.of(data, data.stock(), fleets)).build();
  }

  /** Takes a table that has every age of each year in turn. */
  private static AgeMatrix matrix(LocatedTable index) {
    Span years = span(index.table(), Column.YEAR);
    Span ages = span(index.table(), Column.AGE);
    Column values = index.table().onlyValues(index.place());
    return AgeMatrix.of(
        years,
        ages,
        (year, age) ->
            values.cell((year - years.first()) * ages.size() + age - ages.first()).number());
  }

  private static Span span(Table table, String key) {
    Column labels = table.key(key).orElseThrow();
    return new Span(
        (int) labels.cell(0).number(), (int) labels.cell(table.rowCount() - 1).number());
  }
}
