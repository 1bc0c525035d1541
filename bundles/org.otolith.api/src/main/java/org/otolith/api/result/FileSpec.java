package org.otolith.api.result;

import org.otolith.api.setting.Declarable;

/**
 * One declared file in another program's format.
 *
 * @param name with its extension, in letters, digits and _
 */
public record FileSpec(String name, String help) implements Declarable {
  /** Refuses a name that could lead out of its step's folder, or clash with a table or a figure. */
  public FileSpec {
    if (!name.matches("\\w+\\.(?!csv$|svg$)[a-z]+")) {
      throw new IllegalArgumentException("a result file cannot be called " + name);
    }
  }
}
