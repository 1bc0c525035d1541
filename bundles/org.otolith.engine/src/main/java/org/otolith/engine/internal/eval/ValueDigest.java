package org.otolith.engine.internal.eval;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.data.internal.text.Sha256;

/** A hash of what a value holds. Places do not count, so moving a line reruns nothing. */
public final class ValueDigest {
  private final MessageDigest hash = Sha256.start();
  private final ByteBuffer waiting = ByteBuffer.allocate(1 << 10);

  public static String of(Settings settings) {
    return new ValueDigest().add(settings).hash();
  }

  /** Ends the digest. */
  public String hash() {
    flush();
    return HexFormat.of().formatHex(hash.digest());
  }

  public ValueDigest add(String part) {
    add(part.length());
    for (int i = 0; i < part.length(); i++) {
      add(part.charAt(i));
    }
    return this;
  }

  public ValueDigest add(Value value) {
    add(value.getClass().getSimpleName());
    if (value instanceof Value.Quantity quantity) {
      add(Double.toHexString(quantity.number())).add(quantity.unit().name());
    } else if (value instanceof Value.Items list) {
      list.items()
          .forEach(item -> add(item.key().map(ListKey::text).orElse("")).add(item.value().value()));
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

  /**
   * Adds a number in as few bytes as it needs, seven bits to each, since hashing a large table
   * takes seconds.
   */
  private void add(long bits) {
    if (waiting.remaining() < 2 * Long.BYTES) {
      flush();
    }
    long rest = bits;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      waiting.put((byte) (rest | 0x80));
    }
    waiting.put((byte) rest);
  }

  private void flush() {
    hash.update(waiting.flip());
    waiting.clear();
  }

  private ValueDigest add(Settings settings) {
    add(settings.name()).add(settings.label().orElse(""));
    for (BoundSettings.Entry entry : BoundSettings.of(settings).entries()) {
      // A method may treat a default otherwise than the same value written out.
      add(entry.name()).add(String.valueOf(entry.written())).add(entry.value().value());
    }
    BoundSettings.of(settings).blocks().forEach(this::add);
    return add("end");
  }

  private ValueDigest add(Table table) {
    add(table.wide() + " " + table.rowCount());
    for (Column column : table.columns()) {
      add(column.name()).add(column.role().name()).add(column.unit().name());
      for (int row = 0; row < table.rowCount(); row++) {
        Cell cell = column.bare(row);
        // A round number ends in zero bytes. Reversed, they lead and so take no room.
        add(Long.reverseBytes(Double.doubleToLongBits(cell.number())));
        add(cell.text().isEmpty() ? LazyList.spelling(column.cells(), row) : cell.text());
        add(cell.text().length());
      }
    }
    return this;
  }
}
