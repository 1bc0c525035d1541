package org.otolith.engine.internal.plugin;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves classes and resources from jars in memory. */
final class JarClassLoader extends ClassLoader {
  private final List<JarContents> jars;

  JarClassLoader(String name, List<JarContents> jars, ClassLoader parent) {
    super(name, parent);
    this.jars = jars;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes =
        entries(name.replace('.', '/') + ".class")
            .findFirst()
            .orElseThrow(() -> new ClassNotFoundException(name));
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  protected @Nullable URL findResource(String name) {
    return entries(name).findFirst().map(bytes -> url(name, bytes)).orElse(null);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    return Collections.enumeration(entries(name).map(bytes -> url(name, bytes)).toList());
  }

  private Stream<byte[]> entries(String name) {
    return jars.stream().flatMap(jar -> jar.entry(name).stream());
  }

  private static URL url(String name, byte[] bytes) {
    URLStreamHandler handler =
        new URLStreamHandler() {
          @Override
          protected URLConnection openConnection(URL url) {
            return new URLConnection(url) {
              @Override
              public void connect() {
                // The bytes are already in memory.
              }

              @Override
              public InputStream getInputStream() {
                return new ByteArrayInputStream(bytes);
              }
            };
          }
        };
    try {
      return new URL("otolith-plugin", "", -1, "/" + name, handler);
    } catch (MalformedURLException e) {
      throw new IllegalStateException("a URL with its own handler is never malformed", e);
    }
  }
}
