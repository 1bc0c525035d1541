package org.otolith.language.internal.lowering;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Limit;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.eval.Tolerance;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.engine.internal.plan.Check;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.language.internal.assess.Title;

/** Turns a spec file into a plan. Faults go into the plan, and are never thrown. */
public final class Planner {
  private final Catalogue catalogue;

  public Planner(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  public Plan plan(Path file) {
    return plan(file, new InputFiles());
  }

  public Plan plan(Path file, InputFiles files) {
    Path spec = files.expect(file);
    Problems problems = new Problems();
    List<Source> sources = Imports.read(spec, files, problems);
    sources.stream()
        .flatMap(
            source ->
                source.statements(org.otolith.language.internal.assess.Definition.class).stream()
                    .map(source::place))
        .skip(Limit.DEFINITIONS.most())
        .findFirst()
        .ifPresent(place -> problems.addAll(Limit.DEFINITIONS.exceeded(place).problems()));
    if (problems.hasErrors()) {
      return new Plan(
          spec, Optional.empty(), List.of(), List.of(), List.of(), problems.all(), files);
    }
    Names names = new Names(sources, problems);
    List<Definition> definitions =
        Ordering.of(names.all().stream().map(new Definitions(names, catalogue)::lower).toList());
    List<Check> checks = sources.stream().flatMap(source -> checks(source, names)).toList();
    List<Acknowledgement> acknowledgements = Acknowledgements.of(sources, problems);
    List<Optional<String>> titles =
        sources.stream().map(source -> title(source, problems)).toList();
    if (definitions.isEmpty() && checks.isEmpty()) {
      problems.warn(
          "empty-spec",
          Place.startOf(spec),
          "this spec defines nothing; add data, a stock and a step");
    }
    return new Plan(
        spec,
        titles.get(titles.size() - 1),
        definitions,
        checks,
        acknowledgements,
        problems.all(),
        files);
  }

  private static Stream<Check> checks(Source source, Names names) {
    Expressions expressions = new Expressions(source, names);
    return source.statements(org.otolith.language.internal.assess.Check.class).stream()
        .map(
            check ->
                new Check(
                    expressions.lower(check.getActual(), Expressions.ANY),
                    expressions.lower(check.getExpected(), Expressions.ANY),
                    Optional.ofNullable(check.getTolerance())
                        .map(tolerance -> expressions.lower(tolerance, Tolerance.TYPE)),
                    Source.text(check),
                    source.place(check)));
  }

  private static Optional<String> title(Source source, Problems problems) {
    List<Title> titles = source.statements(Title.class);
    titles.stream()
        .skip(1)
        .map(source::place)
        .forEach(
            place ->
                problems.error(
                    "given-twice",
                    place,
                    "%s",
                    Bodies.twice("the title", source.place(titles.get(0)), place)));
    return titles.stream().findFirst().map(title -> Source.unquote(title.getText()));
  }
}
