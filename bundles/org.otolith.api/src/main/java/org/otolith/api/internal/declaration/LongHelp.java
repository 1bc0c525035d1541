package org.otolith.api.internal.declaration;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Markdown file beside a method's class. A relative path in double braces stands for the text
 * of that file, so that several methods can share a paragraph.
 */
public record LongHelp(List<String> paragraphs, String example, List<String> citations) {
  private static final Pattern INCLUDE = Pattern.compile("\\{\\{([\\w./-]+\\.md)}}");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^## Example\\s+```\\w*\\n(.*?)^```$");
  private static final String SOURCES = "(?m)^## Sources$";

  /** Help is read when it is first shown, since most builds show that of few methods. */
  private static final ClassValue<LongHelp> READ =
      new ClassValue<>() {
        @Override
        protected LongHelp computeValue(Class<?> owner) {
          URI path = URI.create("/" + owner.getName().replace('.', '/') + ".md");
          return parse(text(owner, path).orElse(""));
        }
      };

  public static LongHelp of(Class<?> owner) {
    return READ.get(owner);
  }

  static LongHelp parse(String markdown) {
    Matcher example = EXAMPLE.matcher(markdown);
    String step = example.find() ? example.group(1).strip() : "";
    String[] halves = example.replaceFirst("").split(SOURCES, 2);
    return new LongHelp(
        pieces(halves[0], "\\n\\s*\\n"),
        step,
        halves.length > 1 ? pieces(halves[1], "(?m)^- ") : List.of());
  }

  private static List<String> pieces(String text, String separator) {
    return Pattern.compile(separator)
        .splitAsStream(text)
        .map(String::strip)
        .filter(piece -> !piece.isEmpty())
        // The lines of a list, a table or a code block must stay apart.
        .map(piece -> piece.matches("(?s)(- |\\||```).*") ? piece : piece.replaceAll("\\n *", " "))
        .toList();
  }

  private static Optional<String> text(Class<?> owner, URI path) {
    try (InputStream stream = owner.getResourceAsStream(path.getPath())) {
      if (stream == null) {
        return Optional.empty();
      }
      String text = new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
      return Optional.of(
          INCLUDE
              .matcher(text)
              .replaceAll(
                  name ->
                      Matcher.quoteReplacement(
                          text(owner, path.resolve(name.group(1))).orElse(name.group()).strip())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
