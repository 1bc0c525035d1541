package org.otolith.report.internal.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.result.AdviceSheet;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.ResultTable;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.AdviceRounding;
import org.otolith.report.internal.display.Headlines;
import org.otolith.report.internal.display.ShownTable;

/** Lays out an advice sheet for the report's template. */
final class SheetLayout {
  private SheetLayout() {}

  static Page.Sheet of(
      StepOutcome step, Result result, AdviceSheet sheet, List<Page.Picture> figures) {
    return new Page.Sheet(
        step.name(),
        sheet.heading(),
        sheet.statement(),
        Headlines.caveat(step.caveats()).orElse(""),
        figures,
        sheet.status().stream().map(SheetLayout::status).toList(),
        sheet.listings().stream()
            .map(listing -> listing(result.table(listing.table().name()).orElseThrow(), listing))
            .toList());
  }

  private static Page.Grid status(AdviceSheet.Status status) {
    Unit unit =
        Headlines.scaled(
            status.unit(),
            status.estimates().stream()
                .mapToDouble(one -> one)
                .filter(Double::isFinite)
                .max()
                .orElse(0));
    DoubleFunction<String> amount =
        number ->
            Double.isNaN(number)
                ? ""
                : unit == Unit.NONE
                    ? AdviceRounding.of(number)
                    : Numbers.rounded(
                        status.unit().convert(number, unit),
                        status.unit().convert(number, unit) < 1000 ? 3 : 4);
    List<Page.GridRow> rows = new ArrayList<>();
    rows.add(
        row(
            "Estimate",
            status.estimates().stream().map(one -> new Page.Pair("", amount.apply(one)))));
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
                                    new Page.Pair(
                                        verdict.within() ? "within" : "outside",
                                        verdict.word())))));
    return new Page.Grid(
        "",
        Stream.concat(
                Stream.of(new ShownTable.Heading(status.quantity(), unit.symbol(), false)),
                status.years().stream()
                    .mapToObj(year -> new ShownTable.Heading(String.valueOf(year), "", true)))
            .toList(),
        rows);
  }

  private static Page.GridRow row(String name, Stream<Page.Pair> cells) {
    return new Page.GridRow(
        false, Stream.concat(Stream.of(new Page.Pair("text", name)), cells).toList());
  }

  private static Page.Grid listing(ResultTable table, AdviceSheet.Listing listing) {
    ShownTable shown = ShownTable.of(table);
    List<Integer> columns =
        IntStream.range(0, shown.headings().size())
            .filter(
                i ->
                    listing.headings().containsKey(shown.headings().get(i).name())
                        && shown.rows().stream().anyMatch(row -> !row.get(i).text().isEmpty()))
            .boxed()
            .toList();
    return new Page.Grid(
        shown.title(),
        columns.stream()
            .map(shown.headings()::get)
            .map(
                heading ->
                    new ShownTable.Heading(
                        listing.headings().getOrDefault(heading.name(), ""),
                        heading.unit(),
                        heading.numeric()))
            .toList(),
        shown.rows().stream()
            .map(
                row ->
                    new Page.GridRow(
                        row.get(0).text().equals(listing.chosen()),
                        columns.stream()
                            .map(
                                i ->
                                    new Page.Pair(
                                        shown.headings().get(i).numeric() ? "" : "text",
                                        row.get(i).text()))
                            .toList()))
            .toList());
  }
}
