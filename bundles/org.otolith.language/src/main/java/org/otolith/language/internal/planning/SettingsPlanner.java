package org.otolith.language.internal.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Message;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.plan.WrittenSettings;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Assignment;
import org.otolith.language.internal.assess.Block;
import org.otolith.language.internal.assess.Expression;
import org.otolith.language.internal.assess.Member;

/** Sorts what is written in one step, block or call under the names that its signature declares. */
final class SettingsPlanner {
  private final ExpressionPlanner expressions;
  private final Signature signature;
  private final List<WrittenSettings.Assignment> settings = new ArrayList<>();
  private final List<WrittenSettings.Block> blocks = new ArrayList<>();
  private final List<Problem> faults = new ArrayList<>();
  private final Map<String, Place> seen = new HashMap<>();

  SettingsPlanner(ExpressionPlanner expressions, Signature signature) {
    this.expressions = expressions;
    this.signature = signature;
  }

  static WrittenSettings lower(
      ExpressionPlanner expressions, Signature signature, List<Member> members, Place place) {
    SettingsPlanner body = new SettingsPlanner(expressions, signature);
    for (Member member : members) {
      ListKey name =
          new ListKey(
              member.getName(),
              expressions.source().place(member, AssessPackage.Literals.MEMBER__NAME));
      if (member instanceof Assignment assignment) {
        body.assign(name, assignment.getValue());
      } else {
        body.nest(name, (Block) member);
      }
    }
    return body.build(place);
  }

  void assign(ListKey name, Expression value) {
    Optional<Setting<?>> setting = signature.setting(name.text());
    if (setting.isEmpty()) {
      unknown(
          "setting",
          name,
          signature
              .block(name.text())
              .map(block -> "it is a block, so write " + name.text() + " { ... }"));
    } else if (isFirst("'" + name.text() + "'", name.place())) {
      settings.add(
          new WrittenSettings.Assignment(
              name.text(),
              expressions.lower(value, setting.get().type()),
              ParsedSpecFile.text(value)));
    }
  }

  private void nest(ListKey name, Block block) {
    Optional<BlockSpec> rule = signature.block(name.text());
    Optional<String> label = Optional.ofNullable(block.getLabel()).map(ParsedSpecFile::unquote);
    if (rule.isEmpty()) {
      Optional<String> remedy =
          signature
              .setting(name.text())
              .map(setting -> "it is a setting, so write " + name.text() + " = ...");
      unknown(
          "block",
          name,
          remedy.or(() -> Optional.of("remove it").filter(words -> signature.blocks().isEmpty())));
    } else if (rule.get().labelled() != label.isPresent()) {
      fault(
          "syntax-error",
          name.place(),
          "'%s' %s",
          name.text(),
          label.isPresent()
              ? "takes no label; remove it"
              : "needs a label; write " + name.text() + " \"label\" { ... }");
    } else {
      WrittenSettings.Block lowered =
          new WrittenSettings.Block(
              name.text(),
              label,
              lower(expressions, rule.get().signature(), block.getMembers(), name.place()));
      if (isFirst(lowered.heading(), name.place())) {
        blocks.add(lowered);
      }
    }
  }

  private void unknown(String kind, ListKey name, Optional<String> remedy) {
    List<String> known =
        Stream.concat(
                signature.settings().stream().map(Setting::name),
                signature.blocks().stream().map(rule -> rule.signature().name()))
            .toList();
    fault(
        "unknown-name",
        name.place(),
        "%s has no %s '%s'; %s",
        signature.name(),
        kind,
        name.text(),
        remedy
            .map(words -> Message.of("%s", words))
            .orElseGet(() -> Wording.suggest(name.text(), known)));
  }

  private boolean isFirst(String what, Place place) {
    Place earlier = seen.putIfAbsent(what, place);
    if (earlier != null) {
      fault("given-twice", place, "%s", twice(what, earlier, place));
    }
    return earlier == null;
  }

  static String twice(String what, Place earlier, Place here) {
    return what + " is given twice, here and at " + earlier.seenFrom(here) + "; remove one";
  }

  void fault(String code, Place place, String template, @Nullable Object... arguments) {
    faults.add(Problem.error(code, place, template, arguments));
  }

  WrittenSettings build(Place place) {
    return new WrittenSettings(
        place, List.copyOf(settings), List.copyOf(blocks), List.copyOf(faults));
  }
}
