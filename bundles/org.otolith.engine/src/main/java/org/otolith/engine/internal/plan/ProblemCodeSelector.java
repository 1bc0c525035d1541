package org.otolith.engine.internal.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.MessageValues;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;

/**
 * The text of an acknowledgement by code, such as "sum-of-products: 1998".
 *
 * @param named the places and values after the code; none if the code is bare
 */
record ProblemCodeSelector(String code, Set<String> named) {
  private static final Pattern FORM = Pattern.compile("([a-z]++(?:-[a-z]++)++) ?(?::(.*))?");

  static Optional<ProblemCodeSelector> parse(String text) {
    Matcher form = FORM.matcher(Acknowledgement.plain(text));
    if (!form.matches()) {
      return Optional.empty();
    }
    String items = form.group(2) == null ? "" : form.group(2);
    return Optional.of(
        new ProblemCodeSelector(form.group(1), plain(List.of(items.split(",", -1)))));
  }

  /** Returns the text that selects this problem as narrowly as can be. */
  static String textFor(Problem problem) {
    MessageValues values = MessageValues.of(problem.content());
    Place place = problem.place();
    List<String> items = new ArrayList<>(values.names());
    items.addAll(values.numbers());
    if (!isInData(place)) {
      items.addAll(required(values, false));
    }
    items.removeIf(item -> item(item).isEmpty());
    // Lines move as files are edited, so a year or any value in a spec is the better anchor.
    if (isInData(place) ? values.years().isEmpty() : items.isEmpty()) {
      items.add(0, spellings(place).get(0));
    } else if (isInData(place)) {
      items.add(0, fileName(place));
    }
    return problem.code()
        + ": "
        + items.stream()
            .map(ProblemCodeSelector::item)
            .distinct()
            .collect(Collectors.joining(", "));
  }

  boolean selects(Problem problem) {
    if (!problem.code().equals(code)) {
      return false;
    }
    MessageValues values = MessageValues.of(problem.content());
    Set<String> places = plain(spellings(problem.place()));
    Set<String> identifiers = new HashSet<>(places);
    List.of(values.numbers(), values.names(), values.words())
        .forEach(texts -> identifiers.addAll(plain(texts)));
    // A file name narrows the choice, but is too wide to select a problem by itself.
    Set<String> wanted = new HashSet<>(named);
    wanted.removeAll(plain(List.of(fileName(problem.place()))));
    boolean namesCell = isInData(problem.place()) && !Collections.disjoint(places, wanted);
    return !wanted.isEmpty()
        && identifiers.containsAll(wanted)
        && wanted.containsAll(plain(values.extent()))
        && wanted.containsAll(plain(required(values, namesCell)));
  }

  /**
   * Returns the values that tell this problem from others of its kind. A named cell can stand in
   * for one year only.
   */
  private static List<String> required(MessageValues values, boolean namesCell) {
    List<String> years = values.years();
    if (namesCell) {
      return years.size() > 1 ? years : List.of();
    }
    if (!years.isEmpty()) {
      return years;
    }
    return values.numbers().isEmpty()
        ? Stream.concat(values.names().stream(), values.words().stream()).toList()
        : values.numbers();
  }

  private static boolean isInData(Place place) {
    return !fileName(place).endsWith(BuildPlan.EXTENSION);
  }

  private static String fileName(Place place) {
    return String.valueOf(place.file().getFileName());
  }

  /** Returns the ways to write a place, the fullest first. */
  private static List<String> spellings(Place place) {
    return place.isInSheet()
        ? List.of(place.brief(), place.cell())
        : List.of(place.brief() + ":" + place.column(), place.brief());
  }

  /**
   * Removes commas and quotation marks from a value, since commas separate the items and quotation
   * marks end the text.
   */
  private static String item(String value) {
    return Wording.printable(value).replace(',', ' ').replaceAll("[\"']", "").strip();
  }

  private static Set<String> plain(Collection<String> values) {
    return values.stream()
        .map(value -> Acknowledgement.plain(item(value)))
        .filter(value -> !value.isEmpty())
        .collect(Collectors.toUnmodifiableSet());
  }
}
