package org.otolith.api.result;

import org.otolith.api.setting.Declarable;

/**
 * A method declares each file that it writes in another program's format.
 *
 * @param name the file's name with its extension, in letters, digits and underscores
 */
public record FileSpec(String name, String help) implements Declarable {
  /** Refuses a name that could lead out of its step's folder, or clash with a table or a figure. */
  public FileSpec {
    if (!name.matches("\\w+\\.(?!csv$|svg$)[a-z]+")) {
      throw new IllegalArgumentException("a result file cannot be called " + name);
    }
  }
}
