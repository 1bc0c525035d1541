package org.otolith.language.internal.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.otolith.engine.internal.plugin.PluginFolders;

/** Serves one client, from its first request until it exits. */
public final class SpecLanguageServer implements LanguageServer, WorkspaceService {
  private final OpenFiles files;
  private final LspRequestHandler requests;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  private SpecLanguageServer(PluginFolders plugins) {
    files = new OpenFiles(plugins);
    requests = new LspRequestHandler(files);
  }

  /** Serves until the client exits or hangs up, and says whether it asked for a shutdown first. */
  public static boolean serve(PluginFolders plugins, InputStream in, OutputStream out) {
    SpecLanguageServer server = new SpecLanguageServer(plugins);
    ExecutorService threads = Executors.newCachedThreadPool();
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, threads, new LspLifecycle()::guard);
    server.files.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    threads.execute(() -> server.awaitHangUp(listening));
    try {
      return server.ended.join();
    } finally {
      server.files.close();
      threads.shutdownNow();
    }
  }

  private void awaitHangUp(Future<Void> listening) {
    try {
      listening.get();
      exit();
    } catch (ExecutionException | InterruptedException e) {
      exit();
    }
  }

  @Override
  @SuppressWarnings("deprecation") // Older clients name only a root, and no folders.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    Stream.concat(
            Stream.ofNullable(params.getWorkspaceFolders())
                .flatMap(List::stream)
                .map(WorkspaceFolder::getUri),
            Stream.ofNullable(params.getRootUri()))
        .forEach(uri -> files.addRoot(LspPositions.path(uri)));
    files.showPluginFaults();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(new SaveOptions(false));
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(sync);
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".", "\"", "/", "[")));
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setRenameProvider(true);
    offered.setDocumentFormattingProvider(true);
    offered.setCodeActionProvider(true);
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("otolith")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.complete(shutDown);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return this;
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    files.diagnose(true);
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // There is nothing to configure.
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // There is nothing to trace.
  }
}
