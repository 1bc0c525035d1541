package org.otolith.api.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.HarvestRule;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/** Settings and results register themselves, and a declaration refuses clashes among them. */
class DeclarationsTest {
  private final Declarations declared = new Declarations();

  private static Declaration declare(Declarable... parts) {
    return new Declaration("trial", "Tries.", new Declarations(parts), DeclarationsTest.class);
  }

  @Test
  void partsAreListedInTheOrderDeclaredThroughNestedGroups() {
    Declarations inner = new Declarations();
    inner.flag("second", true, "Help.");
    inner.value("total", Unit.T, "Help.");
    declared.number("first", SettingTypes.POSITIVE, 0.3, "Help.");
    declared.add(inner);
    declared.percent("third", SettingTypes.PROPORTION, 40, "Help.");
    declared.block("extra", "Help.", Setting.required("inside", SettingTypes.TEXT, "Help."));

    Signature signature = declare(declared).signature();

    assertThat(signature.settings())
        .extracting(setting -> setting.name() + " = " + setting.defaultText().orElseThrow())
        .containsExactly("first = 0.3", "second = true", "third = 40%");
    assertThat(signature.block("extra").orElseThrow().signature().setting("inside")).isPresent();
    assertThat(declare(declared).resultNames()).containsExactly("total");
  }

  @Test
  void aTypedTableHasOneRowForEachObjectAndAnEmptyCellForNaN() {
    TableOf<Integer> roots =
        declared.table(
            "roots",
            "Roots",
            "Help.",
            ColumnOf.key("x", x -> x),
            ColumnOf.value("root", Unit.CM, x -> Math.sqrt(x)));

    Table table = roots.rows(List.of(9, -1)).build().table();

    assertThat(declare(declared).tables()).containsExactly(roots.spec());
    assertThat(table.keys().get(0).cells()).extracting(Cell::written).containsExactly("9", "-1");
    assertThat(table.values().get(0).cells()).extracting(Cell::written).containsExactly("3", "");
    assertThat(table.values().get(0).unit()).isEqualTo(Unit.CM);
  }

  @Test
  void clashesAreRefused() {
    declared.value("curve", "Help.");
    TableSpec curve = TableSpec.of("curve", "Curve", "Help.", ColumnSpec.YEAR);
    Setting<Boolean> flag = Setting.flag("on", true, "Help.");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> declare(declared, curve))
        .withMessageContaining("distinct result names");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> declare(flag, flag))
        .withMessageContaining("a setting twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> declare(Fit.ANY, HarvestRule.KIND))
        .withMessageContaining("one kind of product");
  }
}
