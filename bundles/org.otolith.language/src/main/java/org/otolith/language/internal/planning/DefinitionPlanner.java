package org.otolith.language.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.WrittenSettings;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Data;
import org.otolith.language.internal.assess.Step;

/** Plans data statements and steps. A step that is like another gets that one's settings. */
record DefinitionPlanner(DefinedNames names, MethodCatalogue catalogue) {
  Definition lower(DefinedNames.Entry entry) {
    try {
      names
          .faultOf(entry.name())
          .ifPresent(
              fault -> {
                throw new ProblemException(List.of(fault));
              });
      if (entry.definition() instanceof Data data) {
        return new Definition.Data(
            entry.name(),
            entry.place(),
            new ExpressionPlanner(entry.source(), names)
                .lower(data.getValue(), ExpressionPlanner.ANY),
            ParsedSpecFile.text(data.getValue()));
      }
      Method method = method(entry);
      return new Definition.Step(
          entry.name(),
          entry.place(),
          method,
          body(entry, method.declaration().signature(), new ArrayList<>(), entry.place()));
    } catch (ProblemException e) {
      return new Definition.Broken(
          entry.name(), entry.place(), entry.method(), e.problems().get(0));
    }
  }

  private Method method(DefinedNames.Entry entry) {
    String name = entry.method().orElseThrow();
    Optional<Method> method = catalogue.find(name);
    if (method.isEmpty()) {
      Message remedy = Wording.suggest(name, catalogue.names());
      throw new ProblemException(
          "unknown-name",
          entry.source().place(entry.definition(), AssessPackage.Literals.STEP__METHOD),
          "unknown method '%s'; %s%s",
          name,
          remedy,
          remedy.suggestion().isPresent()
              ? ""
              : ", or load the plug-in that has it, with --plugins or in the IDE's preferences");
    }
    return method.get();
  }

  private WrittenSettings body(
      DefinedNames.Entry entry, Signature signature, List<String> heirs, Place lastHeir) {
    Step step = (Step) entry.definition();
    WrittenSettings written =
        SettingsPlanner.lower(
            new ExpressionPlanner(entry.source(), names),
            signature,
            step.getMembers(),
            entry.place());
    if (step.getBase() == null) {
      return written;
    }
    Place place = entry.source().place(step, AssessPackage.Literals.STEP__BASE);
    String baseName = step.getBase().replace(" ", "");
    DefinedNames.Entry base =
        names
            .find(baseName, entry.source())
            .orElseThrow(
                () ->
                    new ProblemException(
                        "unknown-name",
                        place,
                        "%s",
                        names.unknown(baseName, entry.source(), List.of())));
    if (!base.method().equals(entry.method())) {
      throw new ProblemException(
          "wrong-type",
          place,
          "'%s' is %s, and a step can be like only one of its own method; name a step of %s",
          base.name(),
          base.method().map(method -> "a step of " + method).orElse("data"),
          step.getMethod());
    }
    heirs.add(entry.name());
    InputSizeLimit.CHAIN.require(heirs.size(), lastHeir);
    if (heirs.contains(base.name())) {
      throw new ProblemException(
          "circular-definition",
          place,
          "these steps are like each other: %s -> %s; remove one 'like'",
          String.join(" -> ", heirs),
          base.name());
    }
    return written.over(body(base, signature, heirs, lastHeir));
  }
}
