package org.otolith.report.internal.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.AdviceSheet;
import org.otolith.api.result.Result;
import org.otolith.api.result.ResultTable;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.AdviceRounding;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.RoundedTable;

/** Lays out an advice sheet for the report's template. */
final class AdviceSheetLayout {
  private AdviceSheetLayout() {}

  static ReportPageModel.Sheet of(
      StepOutcome step, Result result, AdviceSheet sheet, List<ReportPageModel.Picture> figures) {
    return new ReportPageModel.Sheet(
        step.name(),
        sheet.heading(),
        sheet.statement(),
        HeadlineText.caveat(step.caveats()).orElse(""),
        figures,
        sheet.status().stream().map(status -> status(status, AdviceRounding.in(result))).toList(),
        sheet.listings().stream()
            .map(
                listing ->
                    listing(
                        result.table(listing.table().name()).orElseThrow(),
                        listing,
                        AdviceRounding.in(result)))
            .toList());
  }

  private static ReportPageModel.Grid status(AdviceSheet.Status status, AdviceRounding rounding) {
    Unit unit =
        HeadlineText.scaled(
            status.unit(),
            status.estimates().stream()
                .mapToDouble(number -> number)
                .filter(Double::isFinite)
                .max()
                .orElse(0));
    DoubleFunction<String> amount =
        number ->
            Double.isNaN(number)
                ? ""
                : unit == Unit.NONE
                    ? rounding.rounded(number)
                    : NumberText.rounded(
                        status.unit().convert(number, unit),
                        status.unit().convert(number, unit) < 1000 ? 3 : 4);
    List<ReportPageModel.GridRow> rows = new ArrayList<>();
    rows.add(
        row(
            "Estimate",
            status.estimates().stream()
                .map(figure -> new ReportPageModel.Pair("", amount.apply(figure)))));
    status
        .standings()
        .forEach(
            standing ->
                rows.add(
                    row(
                        standing.point() + " " + amount.apply(standing.value()),
                        standing.verdicts().stream()
                            .map(
                                verdict ->
                                    new ReportPageModel.Pair(
                                        verdict.within() ? "within" : "outside",
                                        verdict.word())))));
    return new ReportPageModel.Grid(
        "",
        Stream.concat(
                Stream.of(new RoundedTable.Heading(status.quantity(), unit.symbol(), false)),
                status.years().stream()
                    .mapToObj(year -> new RoundedTable.Heading(String.valueOf(year), "", true)))
            .toList(),
        rows);
  }

  private static ReportPageModel.GridRow row(String name, Stream<ReportPageModel.Pair> cells) {
    return new ReportPageModel.GridRow(
        false, Stream.concat(Stream.of(new ReportPageModel.Pair("text", name)), cells).toList());
  }

  private static ReportPageModel.Grid listing(
      ResultTable table, AdviceSheet.Listing listing, AdviceRounding rounding) {
    RoundedTable shown = RoundedTable.of(table, rounding);
    List<Integer> columns =
        IntStream.range(0, shown.headings().size())
            .filter(
                i ->
                    listing.headings().containsKey(shown.headings().get(i).name())
                        && shown.rows().stream().anyMatch(row -> !row.get(i).text().isEmpty()))
            .boxed()
            .toList();
    return new ReportPageModel.Grid(
        shown.title(),
        columns.stream()
            .map(shown.headings()::get)
            .map(
                heading ->
                    new RoundedTable.Heading(
                        listing.headings().getOrDefault(heading.name(), ""),
                        heading.unit(),
                        heading.numeric()))
            .toList(),
        shown.rows().stream()
            .map(
                row ->
                    new ReportPageModel.GridRow(
                        row.get(0).text().equals(listing.chosen()),
                        columns.stream()
                            .map(
                                i ->
                                    new ReportPageModel.Pair(
                                        shown.headings().get(i).numeric() ? "" : "text",
                                        row.get(i).text()))
                            .toList()))
            .toList());
  }
}
