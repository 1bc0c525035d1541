package org.otolith.api.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;

/**
 * A message keeps the words of a problem together with what went into them, so that no logic has to
 * read the English.
 *
 * @param template the text that all messages of one kind share
 * @param arguments what was put into the template, with the quotation marks that the template gave
 *     them
 * @param suggestion what to write in place of an unknown name
 * @param folded how many more problems of its kind the message stands for
 */
public record Message(
    String text,
    String template,
    List<String> arguments,
    Optional<String> suggestion,
    long folded) {
  private static final int LONGEST = 1000;

  /** A message quotes its input, which may be of any length and hold a terminal's control codes. */
  public Message {
    text = tidy(text);
    arguments = arguments.stream().map(Message::tidy).toList();
    suggestion = suggestion.map(Wording::printable);
  }

  /**
   * Puts an argument at each {@code %s}, and a percent sign at each {@code %%}. A template without
   * arguments is taken as it stands. An argument that is itself a message hands on all it holds.
   */
  public static Message of(String template, @Nullable Object... arguments) {
    List<String> texts = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    StringBuilder whole = new StringBuilder(template);
    Optional<String> suggestion = Optional.empty();
    long folded = 0;
    int slot = -1;
    for (Object argument : arguments) {
      slot = template.indexOf("%s", slot + 1);
      texts.add(String.valueOf(argument));
      if (argument instanceof Message inner) {
        whole.append(inner.template);
        kept.addAll(inner.arguments);
        suggestion = inner.suggestion.isPresent() ? inner.suggestion : suggestion;
        folded += inner.folded;
      } else {
        kept.add(isQuoted(template, slot) ? "\"" + argument + "\"" : String.valueOf(argument));
      }
    }
    String text =
        texts.isEmpty() ? template : String.format(Locale.ROOT, template, texts.toArray());
    return new Message(text, whole.toString(), kept, suggestion, folded);
  }

  /** Makes a message from words that were put together elsewhere, as in the core. */
  public static Message assembled(String text, List<String> arguments) {
    return new Message(text, "", arguments, Optional.empty(), 0);
  }

  private static boolean isQuoted(String template, int slot) {
    return template.startsWith("'%s'", slot - 1) || template.startsWith("\"%s\"", slot - 1);
  }

  private static String tidy(String text) {
    return Wording.printable(
        text.length() > LONGEST
            ? text.substring(0, LONGEST / 4) + " ... " + text.substring(text.length() - LONGEST / 2)
            : text);
  }

  /** Returns this message with the name that a quick fix would write. */
  public Message suggesting(String name) {
    return new Message(text, template, arguments, Optional.of(name), folded);
  }

  /** Returns this message as one that stands for so many more of its kind. */
  public Message folding(long more) {
    return new Message(text + ending(more), template, arguments, suggestion, more);
  }

  private static String ending(long more) {
    return more == 0 ? "" : " (and " + more + " more like it)";
  }

  /** Returns the text without its last clause, which is the remedy. */
  public String withoutRemedy() {
    int remedy = text.lastIndexOf("; ");
    return remedy < 0 ? text : text.substring(0, remedy) + ending(folded);
  }

  @Override
  public String toString() {
    return text;
  }
}
