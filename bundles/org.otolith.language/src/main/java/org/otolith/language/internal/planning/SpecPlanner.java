package org.otolith.language.internal.planning;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.eval.CheckTolerance;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plan.CheckStatement;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.language.internal.assess.Title;

/** Turns a spec file into a plan. Faults go into the plan, and are never thrown. */
public final class SpecPlanner {
  private final MethodCatalogue catalogue;

  public SpecPlanner(MethodCatalogue catalogue) {
    this.catalogue = catalogue;
  }

  public BuildPlan plan(Path file) {
    return plan(file, new InputFiles());
  }

  public BuildPlan plan(Path file, InputFiles files) {
    Path spec = files.expect(file);
    Problems problems = new Problems();
    List<ParsedSpecFile> sources = ImportResolver.read(spec, files, problems);
    sources.stream()
        .flatMap(
            source ->
                source.statements(org.otolith.language.internal.assess.Definition.class).stream()
                    .map(source::place))
        .skip(InputSizeLimit.DEFINITIONS.most())
        .findFirst()
        .ifPresent(place -> problems.addAll(InputSizeLimit.DEFINITIONS.exceeded(place).problems()));
    if (problems.hasErrors()) {
      return new BuildPlan(
          spec,
          Optional.empty(),
          List.of(),
          List.of(),
          List.of(),
          problems.all(),
          files,
          catalogue.plugins());
    }
    DefinedNames names = new DefinedNames(sources, problems);
    List<Definition> definitions =
        DependencyOrder.of(
            names.all().stream().map(new DefinitionPlanner(names, catalogue)::lower).toList());
    List<CheckStatement> checks =
        sources.stream().flatMap(source -> checks(source, names)).toList();
    List<Acknowledgement> acknowledgements = AcknowledgementPlanner.of(sources, problems);
    List<Optional<String>> titles =
        sources.stream().map(source -> title(source, problems)).toList();
    if (definitions.isEmpty() && checks.isEmpty()) {
      problems.warn(
          "empty-spec",
          Place.startOf(spec),
          "this spec defines nothing; add data, a stock and a step");
    }
    return new BuildPlan(
        spec,
        titles.get(titles.size() - 1),
        definitions,
        checks,
        acknowledgements,
        problems.all(),
        files,
        catalogue.plugins());
  }

  private static Stream<CheckStatement> checks(ParsedSpecFile source, DefinedNames names) {
    ExpressionPlanner expressions = new ExpressionPlanner(source, names);
    return source.statements(org.otolith.language.internal.assess.Check.class).stream()
        .map(
            check ->
                new CheckStatement(
                    expressions.lower(check.getActual(), ExpressionPlanner.ANY),
                    expressions.lower(check.getExpected(), ExpressionPlanner.ANY),
                    Optional.ofNullable(check.getTolerance())
                        .map(tolerance -> expressions.lower(tolerance, CheckTolerance.TYPE)),
                    ParsedSpecFile.text(check)
                        + (source.prefix().isEmpty()
                            ? ""
                            : " (in " + source.prefix().replaceFirst("\\.$", "") + ")"),
                    source.place(check)));
  }

  private static Optional<String> title(ParsedSpecFile source, Problems problems) {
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
                    SettingsPlanner.twice("the title", source.place(titles.get(0)), place)));
    return titles.stream().findFirst().map(title -> ParsedSpecFile.unquote(title.getText()));
  }
}
