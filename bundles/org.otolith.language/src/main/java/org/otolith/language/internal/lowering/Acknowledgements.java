package org.otolith.language.internal.lowering;

import java.util.ArrayList;
import java.util.List;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.plan.Acknowledgement;
import org.otolith.language.internal.assess.Acknowledge;

/** Lowers the statements that acknowledge warnings. */
final class Acknowledgements {
  private Acknowledgements() {}

  static List<Acknowledgement> of(List<Source> sources, Problems problems) {
    List<Acknowledgement> all = new ArrayList<>();
    for (Source source : sources) {
      for (Acknowledge statement : source.statements(Acknowledge.class)) {
        Acknowledgement lowered =
            new Acknowledgement(
                Source.unquote(statement.getWords()),
                Source.unquote(statement.getReason()),
                source.place(statement));
        if (lowered.isComplete()) {
          all.add(lowered);
        } else {
          problems.error(
              lowered.place(),
              "this needs two or more words of the warning, and a reason; write acknowledge \"words"
                  + " of the warning\" because \"why it can stand\"");
        }
      }
    }
    return List.copyOf(all);
  }
}
