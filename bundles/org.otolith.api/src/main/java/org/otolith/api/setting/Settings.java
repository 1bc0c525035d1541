package org.otolith.api.setting;

import java.util.List;
import java.util.Optional;
import org.otolith.api.problem.Place;

/**
 * The values that a spec gave to one step, block or call. Each has been checked against its
 * declared type. A plug-in does not implement this interface.
 */
public interface Settings {
  /** Returns the name of the method, block or call. */
  String name();

  /** Returns the label of a labelled block. */
  Optional<String> label();

  /** Returns where the step, block or call is named. */
  Place place();

  /** Returns the value of a setting, which is its default unless it is written. */
  <T> T get(Setting<T> setting);

  /** Returns whether the spec writes a setting, as against leaving it at its default. */
  boolean isWritten(Setting<?> setting);

  /** Returns where a setting's value is written or, for a default, where the step is named. */
  Place place(Setting<?> setting);

  /** Returns the blocks of one kind, in the order written. */
  List<Settings> blocks(BlockSpec block);

  /** Returns the block of a kind that a step holds at most once. */
  default Optional<Settings> block(BlockSpec block) {
    return blocks(block).stream().findFirst();
  }

  /** Returns whether these are the arguments of a certain call. */
  default boolean isCall(Signature call) {
    return name().equals(call.name());
  }
}
