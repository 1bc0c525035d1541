package org.otolith.engine.internal.plugin;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;

/** Says in one line why a plug-in or a folder of them is refused, and what to do about it. */
public final class PluginException extends Exception {
  private static final long serialVersionUID = 1;

  PluginException(Path file, String reason) {
    this(file, reason, null);
  }

  PluginException(Path file, String reason, @Nullable Throwable cause) {
    super(Wording.printable(file + ": " + reason), cause);
  }

  /** Returns the line to show to the user. */
  public String line() {
    return String.valueOf(getMessage());
  }
}
