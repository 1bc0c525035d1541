package org.otolith.engine.internal.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A jar of methods, as it was when it was loaded.
 *
 * @param libraries the jars in its folder that hold no methods, which it may use
 * @param loaderName the name of its class loader, which differs each time that a jar is loaded
 */
public record Plugin(
    String name,
    String version,
    Jar jar,
    List<String> methods,
    List<Jar> libraries,
    String loaderName) {

  /** A file, and the hash of the bytes that were read from it. */
  public record Jar(Path path, String sha256) {
    public String fileName() {
      return String.valueOf(path.getFileName());
    }
  }

  /** Returns the words that name it in a message, such as "plug-in 'growth' (version 1.2)". */
  public String label() {
    return "plug-in '" + name + "' (version " + version + ")";
  }

  /** Says whether this plug-in's code was running when the failure was thrown. */
  public boolean isOnStackOf(Throwable failure) {
    return Stream.of(failure.getStackTrace())
        .anyMatch(frame -> loaderName.equals(frame.getClassLoaderName()));
  }
}
