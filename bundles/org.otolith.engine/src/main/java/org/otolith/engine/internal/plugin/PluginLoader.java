package org.otolith.engine.internal.plugin;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.otolith.api.internal.ApiVersion;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.catalogue.Plugin;
import org.otolith.engine.internal.catalogue.PluginFailure;
import org.otolith.engine.internal.eval.FileReaderCalls;

/** Adds the plug-ins of some folders to a catalogue. Each is taken whole or refused whole. */
final class PluginLoader {
  private static final AtomicLong LOADS = new AtomicLong();

  /** The grammar's terminal ID. */
  private static final Pattern NAME =
      Pattern.compile("(?!\\d)[\\w\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u024F]+");

  /** The grammar's keywords, none of which can begin a step. */
  private static final Set<String> KEYWORDS =
      Set.of("title", "import", "data", "check", "like", "within", "acknowledge", "because", "as");

  private final List<PluginException> faults = new ArrayList<>();
  private MethodCatalogue catalogue;

  private PluginLoader(MethodCatalogue builtIn) {
    catalogue = builtIn;
  }

  static LoadedPlugins load(MethodCatalogue builtIn, List<Path> folders) {
    PluginLoader loader = new PluginLoader(builtIn);
    Set<Path> seen = new HashSet<>();
    for (Path folder : folders) {
      if (seen.add(realPath(folder))) {
        loader.addFolder(folder);
      }
    }
    return new LoadedPlugins(loader.catalogue, List.copyOf(loader.faults));
  }

  private static Path realPath(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder;
    }
  }

  /** Leaves out hidden files, and the jars of sources and Javadoc that Maven puts beside a jar. */
  static List<Path> jarsIn(Path folder) {
    return InputFiles.namesIn(folder).stream()
        .filter(name -> name.matches("(?i)[^.].*(?<!-sources|-javadoc)\\.jar"))
        .map(folder::resolve)
        .toList();
  }

  private void addFolder(Path folder) {
    int earlierFaults = faults.size();
    List<JarContents> plugins = new ArrayList<>();
    List<JarContents> libraries = new ArrayList<>();
    for (Path file : jarsIn(folder)) {
      try {
        JarContents contents = JarContents.read(file);
        (contents.isPlugin() ? plugins : libraries).add(contents);
      } catch (PluginException e) {
        faults.add(e);
      }
    }
    if (plugins.isEmpty() && faults.size() == earlierFaults) {
      faults.add(new PluginException(folder, whyNoPlugin(folder)));
    }
    ClassLoader shared = new JarClassLoader("plug-in-libraries", libraries, new ApiClassLoader());
    for (JarContents plugin : plugins) {
      try {
        addPlugin(plugin, libraries.stream().map(JarContents::jar).toList(), shared);
      } catch (PluginException e) {
        faults.add(e);
      }
    }
  }

  private static String whyNoPlugin(Path folder) {
    if (!Files.exists(folder)) {
      return "there is no such folder of plug-ins; name the folder that holds their jars";
    }
    if (!Files.isDirectory(folder)) {
      return "this is a file, not a folder of plug-ins; name the folder that holds their jars";
    }
    if (!Files.isReadable(folder)) {
      return "this folder of plug-ins cannot be read; change its permissions";
    }
    return "this folder has no plug-in, which is a jar with "
        + JarContents.SERVICE_FILE
        + "; put one here, or name another folder";
  }

  private void addPlugin(JarContents contents, List<Plugin.Jar> libraries, ClassLoader parent)
      throws PluginException {
    requireKnownApi(contents);
    ClassLoader loader =
        new JarClassLoader("plug-in-" + LOADS.incrementAndGet(), List.of(contents), parent);
    Map<String, Method> methods = new TreeMap<>();
    for (String className : contents.methodClasses()) {
      Method method = create(contents, className, loader);
      Declaration declaration = method.declaration();
      requireWritableNames(contents, declaration);
      requireFreeName(contents, declaration.name());
      if (methods.put(declaration.name(), method) != null) {
        throw refusal(
            contents, "has two methods called '" + declaration.name() + "'; rename one of them");
      }
    }
    if (methods.isEmpty()) {
      throw refusal(
          contents,
          "lists no method; write the name of each method's class in " + JarContents.SERVICE_FILE);
    }
    Plugin plugin =
        new Plugin(
            contents.name(),
            contents.version(),
            contents.jar(),
            List.copyOf(methods.keySet()),
            libraries,
            loader.getName());
    catalogue = catalogue.with(plugin, methods.values());
  }

  private static void requireKnownApi(JarContents contents) throws PluginException {
    String version = contents.attribute(ApiVersion.ATTRIBUTE).orElse("1");
    if (!version.matches("[1-9]\\d{0,8}")) {
      throw refusal(
          contents,
          "gives '"
              + version
              + "' as its "
              + ApiVersion.ATTRIBUTE
              + "; write a whole number there, such as "
              + ApiVersion.CURRENT);
    }
    if (Integer.parseInt(version) > ApiVersion.CURRENT) {
      throw refusal(
          contents,
          "was built for API "
              + version
              + ", and this Otolith has API "
              + ApiVersion.CURRENT
              + "; use a later Otolith, or an earlier build of the plug-in");
    }
  }

  private static Method create(JarContents contents, String className, ClassLoader loader)
      throws PluginException {
    String listed = "lists the class " + className + " in " + JarContents.SERVICE_FILE;
    try {
      Class<?> type = loader.loadClass(className);
      if (!Method.class.isAssignableFrom(type)) {
        throw refusal(contents, listed + ", but it is not a Method; correct that line");
      }
      return type.asSubclass(Method.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw refusal(contents, listed + ", but has no such class; correct or remove that line");
    } catch (InvocationTargetException e) {
      throw failure(contents, Objects.requireNonNullElse(e.getCause(), e));
    } catch (ReflectiveOperationException e) {
      throw refusal(
          contents,
          listed
              + ", but it cannot be made; make it a public class that is not abstract, with a"
              + " public constructor without arguments");
    } catch (RuntimeException | Error e) {
      throw failure(contents, e);
    }
  }

  private static void requireWritableNames(JarContents contents, Declaration declaration)
      throws PluginException {
    String method = Objects.requireNonNullElse(declaration.name(), "");
    if (KEYWORDS.contains(method)) {
      throw refusal(
          contents, "calls a method '" + method + "', which is a keyword of specs; rename it");
    }
    List<String> names = new ArrayList<>(List.of(method));
    declaration.signature().settings().forEach(setting -> names.add(setting.name()));
    names.addAll(declaration.resultNames());
    for (String name : names) {
      if (!NAME.matcher(String.valueOf(name)).matches()) {
        throw refusal(
            contents,
            "uses the name '"
                + name
                + "', which a spec cannot write; use only letters, digits and _, and start with a"
                + " letter");
      }
    }
  }

  private void requireFreeName(JarContents contents, String name) throws PluginException {
    String taken = "has a method '" + name + "', and so has ";
    Optional<Plugin> owner = catalogue.pluginOf(name);
    if (owner.isPresent()) {
      throw refusal(
          contents,
          taken + owner.get().label() + " in " + owner.get().jar().path() + "; remove one of them");
    }
    if (catalogue.find(name).isPresent()
        || FileReaderCalls.SIGNATURES.stream().anyMatch(reader -> reader.name().equals(name))) {
      throw refusal(
          contents,
          "has a method '"
              + name
              + "', but that name is built into Otolith; rename the method, or remove the plug-in");
    }
  }

  private static PluginException refusal(JarContents contents, String reason) {
    return new PluginException(contents.jar().path(), subject(contents) + reason);
  }

  private static PluginException failure(JarContents contents, Throwable cause) {
    return new PluginException(
        contents.jar().path(), subject(contents) + PluginFailure.describe(cause), cause);
  }

  private static String subject(JarContents contents) {
    return "plug-in '" + contents.name() + "' ";
  }
}
