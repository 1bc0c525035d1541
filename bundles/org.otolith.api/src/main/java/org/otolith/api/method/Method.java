package org.otolith.api.method;

import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Settings;

/**
 * One kind of step, such as {@code xsa} or {@code forecast}.
 *
 * <p>A subclass keeps no state, has a public constructor without arguments, and is listed in {@code
 * META-INF/services/org.otolith.api.method.Method}. Its long help is a Markdown file with the name
 * of the class, beside the class: paragraphs, then a code block under {@code ## Example}, then a
 * list under {@code ## Sources}. The file and each of its parts may be left out.
 */
public abstract class Method {
  private final Declaration declaration;

  /**
   * Declares the method.
   *
   * @param name the word that starts such a step in a spec
   * @param purpose one sentence that says what the method is for
   * @param parts its settings and results, and the kind of product that it gives, if any
   * @throws IllegalArgumentException if two settings, or two results, have the same name
   */
  protected Method(String name, String purpose, Declarable... parts) {
    declaration = new Declaration(name, purpose, new Declarations(parts), getClass());
  }

  /** Returns all that is known of the method without running it. */
  public final Declaration declaration() {
    return declaration;
  }

  /**
   * Checks the settings against each other and against the data. This runs on every check and
   * build, so it must be quick and leave the work to the computation that it returns.
   *
   * @param problems takes warnings, and errors after which checking can go on
   * @throws ProblemException at an error after which checking cannot go on
   */
  public abstract Computation prepare(Settings settings, Problems problems);
}
