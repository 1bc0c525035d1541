package org.otolith.language.internal.editor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Signature;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.eval.CheckTolerance;
import org.otolith.engine.internal.eval.FileReaderCalls;
import org.otolith.language.internal.syntax.SpecToken;

/**
 * The context of a token: the innermost open bracket, and what is declared within it.
 *
 * @param opener the bracket's position among the tokens; -1 at the top level
 * @param signature the settings of the step, block or call that the bracket opens
 * @param type what the value being written must be
 */
record CursorContext(int opener, Optional<Signature> signature, Optional<SettingType<?>> type) {
  private static final CursorContext TOP =
      new CursorContext(-1, Optional.empty(), Optional.empty());

  static CursorContext before(SpecText spec, int position, MethodCatalogue catalogue) {
    Deque<CursorContext> outer = new ArrayDeque<>();
    CursorContext scope = TOP;
    String method = "";
    for (int i = 0; i < position; i++) {
      SpecToken word = spec.word(i);
      if (word.kind() == SpecToken.Kind.KEYWORD) {
        outer.clear();
        scope = word.is("within") ? TOP.wanting(Optional.of(CheckTolerance.TYPE)) : TOP;
        method = word.is("like") ? method : word.text();
      } else if (word.is("{", "(", "[")) {
        outer.push(scope);
        scope =
            scope.opener < 0 && word.is("{")
                ? new CursorContext(
                    i,
                    catalogue.find(method).map(found -> found.declaration().signature()),
                    Optional.empty())
                : scope.inner(spec, i);
      } else if (word.is("}", ")", "]")) {
        scope = outer.isEmpty() ? TOP : outer.pop();
      } else if (word.is("=") && scope.signature.isPresent()) {
        scope = scope.wanting(scope.setting(spec.word(i - 1).text()).map(Setting::type));
      } else if (word.is(",") && scope.signature.isPresent()) {
        scope = scope.wanting(Optional.empty());
      }
    }
    return scope;
  }

  private CursorContext inner(SpecText spec, int at) {
    SpecToken before = spec.word(at - 1);
    if (spec.word(at).is("{")) {
      String block = (before.kind() == SpecToken.Kind.TEXT ? spec.word(at - 2) : before).text();
      return new CursorContext(
          at,
          signature.flatMap(outer -> outer.block(block)).map(BlockSpec::signature),
          Optional.empty());
    }
    if (spec.word(at).is("(") && before.isName()) {
      Optional<Signature> call =
          calls().filter(declared -> declared.name().equals(before.text())).findFirst();
      return new CursorContext(
          at,
          call,
          call.flatMap(declared -> declared.settings().stream().findFirst()).map(Setting::type));
    }
    return new CursorContext(at, Optional.empty(), isFilter(spec, at) ? Optional.empty() : type);
  }

  static boolean isFilter(SpecText spec, int bracket) {
    SpecToken before = spec.word(bracket - 1);
    return spec.word(bracket).is("[")
        && (before.is("]", ")") || (before.isName() && before.kind() == SpecToken.Kind.OTHER));
  }

  private CursorContext wanting(Optional<SettingType<?>> wanted) {
    return new CursorContext(opener, signature, wanted);
  }

  Optional<Setting<?>> setting(String name) {
    return signature.flatMap(declared -> declared.setting(name));
  }

  Stream<Signature> calls() {
    return Stream.concat(
        type.stream().flatMap(wanted -> ValueType.of(wanted).calls().stream()),
        FileReaderCalls.SIGNATURES.stream());
  }

  List<String> words() {
    return type.map(wanted -> ValueType.of(wanted).words()).orElse(List.of());
  }

  /** Returns the names of the settings and blocks written directly within the bracket. */
  Set<String> written(SpecText spec) {
    Set<String> names = new HashSet<>();
    int depth = 0;
    for (int i = opener + 1;
        i < spec.words().size() && depth >= 0 && spec.word(i).kind() != SpecToken.Kind.KEYWORD;
        i++) {
      depth += spec.word(i).is("{", "(", "[") ? 1 : spec.word(i).is("}", ")", "]") ? -1 : 0;
      if (depth == 0 && spec.word(i).kind() == SpecToken.Kind.SETTING) {
        names.add(spec.word(i).text());
      }
    }
    return names;
  }
}
