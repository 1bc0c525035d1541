package org.otolith.engine.internal.run;

/** How a step or a check ended. */
public enum CompletionState {
  DONE,
  /** The result was kept from an earlier build, since nothing that it rests on had changed. */
  CACHED,
  /** It was found sound, as far as that can be told without computing. */
  CHECKED,
  FAILED,
  /** It was not run, because something that it needs failed. */
  BLOCKED;

  public boolean isFault() {
    return this == FAILED || this == BLOCKED;
  }
}
