package org.otolith.language.internal.planning;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.problem.Problems;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.language.internal.assess.Acknowledge;

/** Turns the statements that acknowledge warnings into their form in a plan. */
final class AcknowledgementPlanner {
  private AcknowledgementPlanner() {}

  static List<Acknowledgement> of(List<ParsedSpecFile> sources, Problems problems) {
    List<Acknowledgement> acknowledgements = new ArrayList<>();
    for (ParsedSpecFile source : sources) {
      for (Acknowledge statement : source.statements(Acknowledge.class)) {
        Acknowledgement lowered =
            new Acknowledgement(
                ParsedSpecFile.unquote(statement.getWords()),
                ParsedSpecFile.unquote(statement.getReason()),
                source.place(statement));
        if (lowered.isComplete()) {
          acknowledgements.add(lowered);
        } else if (lowered.isBareCode()) {
          problems.error(
              "incomplete-acknowledgement",
              lowered.place(),
              "a code alone would hide every later warning of its kind; add the place or value, as"
                  + " in \"%s: 1998\" or \"%s: catch.csv:12:3\"",
              lowered.code().orElseThrow(),
              lowered.code().orElseThrow());
        } else {
          problems.error(
              "incomplete-acknowledgement",
              lowered.place(),
              "this needs two or more words of the warning, and a reason; write acknowledge \"words"
                  + " of the warning\" because \"why it can stand\"");
        }
      }
    }
    return List.copyOf(acknowledgements);
  }
}
