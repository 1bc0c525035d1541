package org.otolith.data.internal.lowestoft;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.table.NumberText;

/** The three kinds of Lowestoft file, which their second line tells apart. */
enum LowestoftFileKind {
  INDEX,
  DATA,
  TUNING;

  static Optional<LowestoftFileKind> of(List<LowestoftLine> lines) {
    if (lines.size() < 2 || lines.get(0).values().isEmpty()) {
      return Optional.empty();
    }
    List<LowestoftLine.Token> codes = lines.get(0).values();
    if (!codes.stream().allMatch(code -> NumberText.isWhole(code.number()))) {
      return Optional.empty();
    }
    if (codes.get(0).number() >= LowestoftTuningFile.COUNT_BASE) {
      return codes.size() == 1 ? Optional.of(TUNING) : Optional.empty();
    }
    boolean numbersFollow = !lines.get(1).values().isEmpty();
    if (codes.size() == 1) {
      return lines.get(1).isAllValues() ? Optional.empty() : Optional.of(INDEX);
    }
    return numbersFollow && codes.size() <= 3 ? Optional.of(DATA) : Optional.empty();
  }
}
