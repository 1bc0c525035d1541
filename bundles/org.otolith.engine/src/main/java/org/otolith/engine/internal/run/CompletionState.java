package org.otolith.engine.internal.run;

/** How a step or a check ended. */
public enum CompletionState {
  DONE,
  /** Nothing that it rests on had changed. */
  CACHED,
  /** Found sound, as far as that can be told without computing. */
  CHECKED,
  FAILED,
  /** Not run, because something that it needs failed. */
  BLOCKED;

  public boolean isFault() {
    return this == FAILED || this == BLOCKED;
  }
}
