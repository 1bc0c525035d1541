package org.otolith.engine.internal.catalogue;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;

/** The methods that a spec may use. */
public final class MethodCatalogue {
  private final SortedMap<String, Method> methods = new TreeMap<>();
  private final List<Plugin> plugins;

  /** Refuses two methods of one name. */
  public MethodCatalogue(Iterable<? extends Method> methods) {
    this(methods, List.of());
  }

  private MethodCatalogue(Iterable<? extends Method> offered, List<Plugin> plugins) {
    this.plugins = plugins;
    for (Method method : offered) {
      if (methods.put(method.declaration().name(), method) != null) {
        throw new IllegalArgumentException("two methods are called " + method.declaration().name());
      }
    }
  }

  /** Finds the methods that the jars on the class path list as services. */
  public static MethodCatalogue onClassPath() {
    return new MethodCatalogue(ServiceLoader.load(Method.class));
  }

  /** Returns a catalogue that also has the methods of a plug-in. */
  public MethodCatalogue with(Plugin plugin, Collection<Method> added) {
    return new MethodCatalogue(
        Stream.concat(methods.values().stream(), added.stream()).toList(),
        Stream.concat(plugins.stream(), Stream.of(plugin)).toList());
  }

  public List<Plugin> plugins() {
    return plugins;
  }

  /** Returns the plug-in that a method comes from, or nothing if it is built in. */
  public Optional<Plugin> pluginOf(String method) {
    return plugins.stream().filter(plugin -> plugin.methods().contains(method)).findFirst();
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
