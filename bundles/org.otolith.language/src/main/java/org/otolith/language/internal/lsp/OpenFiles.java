package org.otolith.language.internal.lsp;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;
import org.otolith.api.problem.Problem;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.plugin.PluginException;
import org.otolith.engine.internal.plugin.PluginFolders;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.language.internal.editor.EditorWorkspace;

/** The client's open files, and the diagnostics that it has been sent. */
final class OpenFiles {
  private static final int SEARCH_DEPTH = 8;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final PluginFolders plugins;
  private final BuildEngine engine = new BuildEngine();
  private final Map<Path, String> texts = new ConcurrentHashMap<>();
  private final Map<Path, String> uris = new ConcurrentHashMap<>();
  private final Set<Path> withByteOrderMark = ConcurrentHashMap.newKeySet();
  private final Set<Path> roots = ConcurrentHashMap.newKeySet();
  private final Set<Path> diagnosed = new HashSet<>();
  private final AtomicInteger generation = new AtomicInteger();
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private @Nullable LanguageClient client;

  OpenFiles(PluginFolders plugins) {
    this.plugins = plugins;
  }

  void connect(LanguageClient remote) {
    client = remote;
  }

  /** Tells the user of each plug-in that was refused. The other methods go on working. */
  void showPluginFaults() {
    for (PluginException fault : plugins.faults()) {
      Objects.requireNonNull(client)
          .showMessage(new MessageParams(MessageType.Error, fault.line()));
    }
  }

  void addRoot(Path root) {
    roots.add(root);
  }

  void put(String uri, String text) {
    uris.put(LspPositions.path(uri), uri);
    boolean marked = text.startsWith(BYTE_ORDER_MARK);
    if (marked) {
      withByteOrderMark.add(LspPositions.path(uri));
    } else {
      withByteOrderMark.remove(LspPositions.path(uri));
    }
    // A blank in place of the mark keeps the columns as the client counts them.
    texts.put(LspPositions.path(uri), marked ? " " + text.substring(1) : text);
  }

  /** Returns the offset at which an open file's text starts, which is 1 after a byte order mark. */
  int textStart(Path path) {
    return withByteOrderMark.contains(path) ? 1 : 0;
  }

  void remove(String uri) {
    texts.remove(LspPositions.path(uri));
    withByteOrderMark.remove(LspPositions.path(uri));
  }

  /** Returns a file's URI, spelt as the client spelt it if it has named the file. */
  String uri(Path path) {
    return uris.getOrDefault(path, path.toUri().toString());
  }

  EditorWorkspace workspace() {
    return new EditorWorkspace(plugins.catalogue(), engine, Map.copyOf(texts));
  }

  /**
   * Returns the specs that might import a spec: those that are open, in the client's folders, or
   * beside it.
   */
  Set<Path> specsAround(Path spec) {
    Set<Path> specs = new HashSet<>(texts.keySet());
    InputFiles.siblings(spec).forEach(name -> specs.add(spec.resolveSibling(name)));
    roots.forEach(root -> collect(root, SEARCH_DEPTH, specs));
    specs.removeIf(file -> !file.toString().endsWith(BuildPlan.EXTENSION));
    return specs;
  }

  private static void collect(Path folder, int depth, Set<Path> files) {
    for (String name : InputFiles.namesIn(folder)) {
      Path entry = folder.resolve(name);
      if (depth > 0
          && !name.startsWith(".")
          && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        collect(entry, depth - 1, files);
      } else {
        files.add(entry);
      }
    }
  }

  /**
   * Sends the problems of all open specs, unless a later change overtakes this one.
   *
   * @param compute whether to go on and run the steps, in memory, for their problems and values
   */
  void diagnose(boolean compute) {
    if (compute && plugins.reloadIfChanged()) {
      showPluginFaults();
    }
    int request = generation.incrementAndGet();
    BuildMonitor monitor =
        new BuildMonitor() {
          @Override
          public boolean isCancelled() {
            return generation.get() != request;
          }
        };
    EditorWorkspace workspace = workspace();
    worker.execute(
        () -> {
          try {
            publish(workspace, monitor, engine::check);
            if (compute) {
              publish(
                  workspace,
                  monitor,
                  plan -> engine.build(plan, Runtime.getRuntime().availableProcessors(), monitor));
            }
          } catch (CancellationException e) {
            // The change that overtook this one sends its own diagnostics.
          }
        });
  }

  private void publish(
      EditorWorkspace workspace, BuildMonitor monitor, Function<BuildPlan, BuildOutcome> run) {
    if (monitor.isCancelled()) {
      return;
    }
    Map<Path, Set<Problem>> byFile = new TreeMap<>();
    Stream.concat(diagnosed.stream(), workspace.unsaved().keySet().stream())
        .forEach(file -> byFile.put(file, new LinkedHashSet<>()));
    workspace.unsaved().keySet().stream()
        .filter(file -> file.toString().endsWith(BuildPlan.EXTENSION))
        .flatMap(spec -> run.apply(workspace.plan(spec)).problems().stream())
        .forEach(
            problem ->
                byFile
                    .computeIfAbsent(problem.place().file(), file -> new LinkedHashSet<>())
                    .add(problem));
    diagnosed.clear();
    byFile.forEach(
        (file, problems) -> {
          Objects.requireNonNull(client)
              .publishDiagnostics(
                  new PublishDiagnosticsParams(
                      uri(file), problems.stream().map(OpenFiles::diagnostic).toList()));
          if (!problems.isEmpty()) {
            diagnosed.add(file);
          }
        });
  }

  static Diagnostic diagnostic(Problem problem) {
    DiagnosticSeverity severity =
        switch (problem.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    return new Diagnostic(
        LspPositions.range(problem.place()), problem.inFull(), severity, "otolith", problem.code());
  }

  void close() {
    generation.incrementAndGet();
    worker.shutdown();
  }
}
