package org.otolith.api.internal.problem;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.otolith.api.problem.Message;

/**
 * The numbers and names in the arguments of a message. Those in its template are wording, and do
 * not count.
 *
 * @param numbers each as written; a run such as 1970..1975 is one
 * @param names what is quoted, listed, capitalised, or written like a setting
 * @param words the other arguments of one word, which may be names or plain English
 * @param extent the lists, runs and counts, which tell how much the message covers
 */
public record MessageValues(
    List<String> numbers, List<String> names, List<String> words, List<String> extent) {
  private static final String NUMBER =
      "(?<![\\w.])-?\\d++(?:\\.\\.\\d++|(?:\\.\\d++)?+(?:[eE][-+]?\\d++)?+)(?!\\w)";
  private static final Pattern NUMBERS = Pattern.compile(NUMBER);
  private static final Pattern YEAR = Pattern.compile("(1[89]|2[01])\\d\\d(\\.\\.\\d+)?");
  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)([\"'])(.+?)\\1(?!\\w)");
  private static final Pattern IDENTIFIER = Pattern.compile("\\b[a-zA-Z]\\w*[_\\d]\\w*");

  /**
   * This matches what {@link Wording#count}, {@link Wording#runs} and {@link Wording#list} write.
   */
  private static final Pattern COUNT_OR_RUN =
      Pattern.compile(
          "(?<![\\w.])\\d++(?= (?:more|other|[a-z]{2,}s)\\b)|\\d++\\.\\.\\d++|%1$s(?:, %1$s)++"
              .replace("%1$s", NUMBER));

  private static final Pattern LIST = Pattern.compile("[^\\s,]++(?:, [^\\s,]++)++$");

  public static MessageValues of(Message message) {
    Set<String> numbers = new LinkedHashSet<>();
    Set<String> names = new LinkedHashSet<>();
    Set<String> words = new LinkedHashSet<>();
    Set<String> extent = new LinkedHashSet<>();
    for (String argument : message.arguments()) {
      QUOTED.matcher(argument).results().forEach(name -> names.add(name.group(2)));
      String rest = QUOTED.matcher(argument).replaceAll(" ").strip();
      numbers.addAll(find(NUMBERS, rest));
      names.addAll(find(IDENTIFIER, rest));
      find(COUNT_OR_RUN, rest).forEach(match -> extent.addAll(find(NUMBERS, match)));
      find(LIST, argument).forEach(list -> extent.addAll(List.of(list.split(", ", -1))));
      if (!rest.isEmpty() && !rest.contains(" ") && !numbers.contains(rest)) {
        (Character.isUpperCase(rest.charAt(0)) ? names : words).add(rest);
      }
    }
    if (message.folded() > 0) {
      numbers.add(String.valueOf(message.folded()));
      extent.add(String.valueOf(message.folded()));
    }
    extent.stream().filter(item -> !numbers.contains(item)).forEach(names::add);
    return new MessageValues(
        List.copyOf(numbers), List.copyOf(names), List.copyOf(words), List.copyOf(extent));
  }

  private static List<String> find(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Returns the numbers that could be years, or runs of years. */
  public List<String> years() {
    return numbers.stream().filter(YEAR.asMatchPredicate()).toList();
  }
}
