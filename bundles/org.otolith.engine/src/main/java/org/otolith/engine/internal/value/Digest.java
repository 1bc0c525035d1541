package org.otolith.engine.internal.value;

import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.text.Sha256;
import org.otolith.engine.internal.method.Settings;

/** A hash of what a value holds. Places do not count, so moving a line reruns nothing. */
public final class Digest {
  private final StringBuilder text = new StringBuilder();

  public static String of(Settings settings) {
    return new Digest().add(settings).hash();
  }

  public String hash() {
    return Sha256.of(text.toString());
  }

  public Digest add(String part) {
    text.append(part.length()).append(':').append(part);
    return this;
  }

  public Digest add(Value value) {
    add(value.getClass().getSimpleName());
    if (value instanceof Value.Quantity quantity) {
      add(Double.toHexString(quantity.number())).add(quantity.unit().name());
    } else if (value instanceof Value.Items list) {
      list.items()
          .forEach(item -> add(item.key().map(Key::text).orElse("")).add(item.value().value()));
    } else if (value instanceof Value.Data data) {
      add(data.table());
    } else if (value instanceof Value.Group group) {
      group.tables().forEach((name, table) -> add(name).add(table));
    } else if (value instanceof Value.Step step) {
      add(step.name()).add(step.digest());
    } else if (value instanceof Value.Form form) {
      add(form.arguments());
    } else if (value instanceof Value.Lambda lambda) {
      add(lambda.digest());
    } else {
      add(value.describe());
    }
    return add("end");
  }

  private Digest add(Settings settings) {
    add(settings.signature().name()).add(settings.label().orElse(""));
    for (Settings.Entry entry : settings.entries()) {
      // A method may treat a default otherwise than the same value written out.
      add(entry.name()).add(String.valueOf(entry.written())).add(entry.value().value());
    }
    settings.blocks().forEach(this::add);
    return add("end");
  }

  private Digest add(Table table) {
    add(table.wide() + " " + table.rowCount());
    for (Column column : table.columns()) {
      add(column.name()).add(column.role().name()).add(column.unit().name());
      for (Cell cell : column.cells()) {
        text.append(Double.doubleToLongBits(cell.number())).append(' ');
        add(cell.text());
      }
    }
    return this;
  }
}
