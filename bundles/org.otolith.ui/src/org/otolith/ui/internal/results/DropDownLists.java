package org.otolith.ui.internal.results;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Drop-down lists with a label. */
final class DropDownLists {
  private DropDownLists() {}

  static Combo create(Composite parent, String label, Runnable onChoice) {
    new Label(parent, SWT.NONE).setText(label);
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(120, SWT.DEFAULT).applyTo(combo);
    combo.addListener(SWT.Selection, event -> onChoice.run());
    return combo;
  }

  static void offer(Combo combo, List<String> labels, Optional<String> chosen) {
    if (!labels.equals(List.of(combo.getItems()))) {
      combo.setItems(labels.toArray(String[]::new));
    }
    combo.setEnabled(!labels.isEmpty());
    chosen.map(labels::indexOf).ifPresent(combo::select);
  }
}
