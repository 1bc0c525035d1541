package org.otolith.engine.internal.catalogue;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts into one line what a plug-in's code threw, and what the user can do about it. */
public final class PluginFailure {
  private static final Pattern CLASS_FILE_VERSION = Pattern.compile("class file version (\\d+)");

  /** The class files of Java 17 have version 61, and so on for every other release. */
  private static final int CLASS_FILE_OFFSET = 44;

  private PluginFailure() {}

  /** Returns words that follow the plug-in's name, and end with a remedy. */
  public static String describe(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), "");
    if (failure instanceof UnsupportedClassVersionError) {
      Matcher version = CLASS_FILE_VERSION.matcher(message);
      int running = Runtime.version().feature();
      return "was compiled for "
          + (version.find()
              ? "Java " + (Integer.parseInt(version.group(1)) - CLASS_FILE_OFFSET)
              : "a later Java")
          + ", and this is Java "
          + running
          + "; run Otolith on that Java, or compile the plug-in with --release "
          + running;
    }
    // Java reports a static initialiser's failure once, and later only that the class is unusable.
    if (!(failure instanceof LinkageError)
        || failure instanceof ExceptionInInitializerError
        || failure.getCause() instanceof ExceptionInInitializerError) {
      return "failed ("
          + summary(failure)
          + "); report it to the plug-in's author, with the output of --debug";
    }
    if (failure instanceof NoClassDefFoundError) {
      return "needs the class "
          + message.replace('/', '.')
          + ", which this Otolith does not offer; put the library that has it in the plug-in's"
          + " folder, or get a build of the plug-in for this Otolith";
    }
    return "does not fit this Otolith ("
        + summary(failure)
        + "); get a build of the plug-in for this Otolith";
  }

  private static String summary(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof ExceptionInInitializerError
            || cause instanceof ExceptionInInitializerError)) {
      return summary(cause);
    }
    return failure.getClass().getSimpleName()
        + Stream.ofNullable(failure.getMessage())
            .flatMap(String::lines)
            .findFirst()
            .map(line -> ": " + line)
            .orElse("");
  }
}
