package org.otolith.api.internal.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.otolith.api.problem.Message;

/** Phrases that messages share. */
public final class Wording {
  private static final int LISTED = 14;

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  /** No real name is this long, and comparing two texts that are would take minutes. */
  private static final int LONGEST_COMPARED = 200;

  private Wording() {}

  /** Returns the word by which a spec names a constant of an enum. */
  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  /** Replaces each character that a terminal would obey, or that XML cannot hold, by a space. */
  public static String printable(String text) {
    // Most text is plain ASCII, for which the pattern is slow.
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
      }
    }
    return text;
  }

  /** Returns the remedy for an unknown name: the nearest known name, or else the choices. */
  public static Message suggest(String unknown, Collection<String> known) {
    if (known.isEmpty()) {
      return Message.of("there is none to choose from");
    }
    return nearest(unknown, known)
        .map(Wording::didYouMean)
        .orElseGet(() -> Message.of("choose from %s", list(known)));
  }

  /**
   * Suggests a name. As an argument of a template, the message lets a quick fix write that name.
   */
  public static Message didYouMean(String name) {
    return Message.of("did you mean '%s'?", name).suggesting(name);
  }

  public static Optional<String> nearest(String unknown, Collection<String> known) {
    if (unknown.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String typed = unknown.toLowerCase(Locale.ROOT);
    int allowed = Math.max(typed.length() < 3 ? 1 : 2, typed.length() / 3);
    Comparator<String> byDistance = Comparator.comparingInt(name -> distance(typed, name));
    return known.stream()
        .filter(
            name ->
                Math.abs(name.length() - typed.length()) <= allowed
                    && distance(typed, name) <= allowed)
        .min(byDistance)
        .or(
            () ->
                known.stream()
                    .filter(
                        name -> typed.length() > 2 && name.toLowerCase(Locale.ROOT).contains(typed))
                    .min(byDistance));
  }

  private static int distance(String typed, String name) {
    return LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT));
  }

  public static String list(Collection<String> names) {
    String shown = names.stream().limit(LISTED).collect(Collectors.joining(", "));
    return names.size() > LISTED ? shown + " and " + (names.size() - LISTED) + " more" : shown;
  }

  public static String outOfMemory() {
    return "this needs more than the "
        + Runtime.getRuntime().maxMemory() / 1_000_000
        + " MB of memory that Java was given; give it more, as with JAVA_TOOL_OPTIONS=-Xmx8g, or"
        + " use less data";
  }

  /** Returns a count with its noun, such as "1 row" or "3 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Writes whole numbers as runs, such as "years 1970..1975, 1980". */
  public static String runs(String noun, Collection<Integer> numbers) {
    TreeSet<Integer> sorted = new TreeSet<>(numbers);
    List<String> runs = new ArrayList<>();
    for (int first : sorted) {
      if (!sorted.contains(first - 1)) {
        int last = first;
        while (sorted.contains(last + 1)) {
          last++;
        }
        runs.add(first == last ? String.valueOf(first) : first + ".." + last);
      }
    }
    return noun + (sorted.size() == 1 ? " " : "s ") + list(runs);
  }
}
