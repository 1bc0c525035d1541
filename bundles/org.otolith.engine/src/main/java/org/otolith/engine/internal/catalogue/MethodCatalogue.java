package org.otolith.engine.internal.catalogue;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;

/** The methods that a spec may use. */
public final class MethodCatalogue {
  private final SortedMap<String, Method> methods = new TreeMap<>();

  /** Refuses two methods of one name. */
  public MethodCatalogue(Iterable<? extends Method> all) {
    for (Method method : all) {
      if (methods.put(method.declaration().name(), method) != null) {
        throw new IllegalArgumentException("two methods are called " + method.declaration().name());
      }
    }
  }

  /** The methods that the jars on the class path list as services. */
  public static MethodCatalogue onClassPath() {
    return new MethodCatalogue(ServiceLoader.load(Method.class));
  }

  public Optional<Method> find(String name) {
    return Optional.ofNullable(methods.get(name));
  }

  public List<String> names() {
    return List.copyOf(methods.keySet());
  }

  public List<Declaration> declarations() {
    return methods.values().stream().map(Method::declaration).toList();
  }
}
