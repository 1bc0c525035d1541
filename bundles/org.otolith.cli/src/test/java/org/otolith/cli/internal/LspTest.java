package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.TestFiles;

/** The command in its own process, driven by LSP4J's client. */
@Timeout(120)
class LspTest implements LanguageClient {
  @TempDir Path folder;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> shown = new LinkedBlockingQueue<>();

  @Test
  void servesAWholeEditingSession() throws Exception {
    Path cod = TestFiles.copyExample("scotian-shelf-cod", folder).resolve("cod.assess");
    Process process = start();
    try {
      LanguageServer server = connect(process);
      session(server.getTextDocumentService(), cod);
      server.shutdown().get();
      server.exit();
      assertThat(process.waitFor()).isZero();
      assertThat(process.getErrorStream()).isEmpty();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void servesAPluginAndTellsOfOneThatIsRefused() throws Exception {
    Path plugins = folder.resolve("plugins");
    Path jar =
        new PluginJar(folder)
            .code("constructor", "System.out.println(\"Content-Length: 9\\r\\n\");")
            .writeTo(plugins.resolve("trials.jar"));
    new PluginJar(folder).method("xsa").writeTo(plugins.resolve("clash.jar"));
    Process process = start("--plugins", plugins.toString());
    try {
      TextDocumentService service = connect(process).getTextDocumentService();
      assertThat(shown.take()).hasLineCount(1).contains("clash.jar", "has a method 'xsa'");
      String uri = folder.resolve("new.assess").toUri().toString();
      TextDocumentIdentifier id = new TextDocumentIdentifier(uri);
      service.didOpen(
          new DidOpenTextDocumentParams(
              new TextDocumentItem(uri, "assess", 1, "trial t {}\ncheck t.answer = 1")));
      next("new.assess", "42");
      assertThat(service.completion(new CompletionParams(id, new Position(1, 9))).get().getLeft())
          .extracting(CompletionItem::getLabel)
          .containsExactly("answer");
      new PluginJar(folder).code("run", "answer = 1 / (int) (answer - 42);").writeTo(jar);
      service.didSave(new DidSaveTextDocumentParams(id));
      next("new.assess", "plug-in 'trials' (version 1.2) failed (ArithmeticException");
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void refusesRequestsBeforeInitializeAndAfterShutdown() throws Exception {
    Process process = start();
    try {
      Launcher<LanguageServer> launcher =
          LSPLauncher.createClientLauncher(
              this, process.getInputStream(), process.getOutputStream());
      launcher.startListening();
      LanguageServer server = launcher.getRemoteProxy();
      HoverParams hover =
          new HoverParams(
              new TextDocumentIdentifier(folder.resolve("a.assess").toUri().toString()),
              new Position(0, 0));
      assertThat(errorCode(server.getTextDocumentService().hover(hover))).isEqualTo(-32002);
      InitializeParams hello = new InitializeParams();
      hello.setCapabilities(new ClientCapabilities());
      server.initialize(hello).get();
      assertThat(errorCode(server.initialize(hello))).isEqualTo(-32600);
      server.shutdown().get();
      assertThat(errorCode(server.getTextDocumentService().hover(hover))).isEqualTo(-32600);
      server.exit();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  private static int errorCode(CompletableFuture<?> answer) throws Exception {
    return answer
        .handle(
            (result, failure) ->
                failure instanceof ResponseErrorException error
                    ? error.getResponseError().getCode()
                    : 0)
        .get();
  }

  @Test
  void takesLooseUrisAndAByteOrderMarkAndFindsReferences() throws Exception {
    Path odd = Files.createDirectory(folder.resolve("100% [a+b]"));
    Path base = Files.writeString(odd.resolve("base.assess"), "data total = 1\n");
    String uri = "file://localhost" + odd.resolve("new.assess").toUri().getPath();
    TextDocumentIdentifier id = new TextDocumentIdentifier(uri);
    Process process = start();
    try {
      TextDocumentService service = connect(process).getTextDocumentService();
      service.didOpen(
          new DidOpenTextDocumentParams(
              new TextDocumentItem(
                  uri, "assess", 1, "\uFEFFcheck totl = total\nimport  'base.assess'\n")));
      assertThat(next("new.assess", "did you mean 'total'?").getRange().getStart())
          .isEqualTo(new Position(0, 7));
      assertThat(
              service
                  .references(
                      new ReferenceParams(id, new Position(0, 15), new ReferenceContext(true)))
                  .get())
          .extracting(Location::getUri)
          .containsExactly(base.toUri().toString(), uri);
      assertThat(
              service
                  .references(
                      new ReferenceParams(id, new Position(0, 15), new ReferenceContext(false)))
                  .get())
          .extracting(Location::getRange)
          .containsExactly(new Range(new Position(0, 14), new Position(0, 19)));
      assertThat(
              service
                  .formatting(new DocumentFormattingParams(id, new FormattingOptions(2, true)))
                  .get()
                  .get(0)
                  .getRange()
                  .getStart())
          .isEqualTo(new Position(0, 1));
      Range line = new Range(new Position(0, 7), new Position(0, 11));
      assertThat(
              service
                  .codeAction(
                      new CodeActionParams(
                          id, line, new CodeActionContext(List.of(), List.of("quickfix"))))
                  .get())
          .hasSize(1);
      assertThat(
              service
                  .codeAction(
                      new CodeActionParams(
                          id,
                          line,
                          new CodeActionContext(List.of(), List.of("source.organizeImports"))))
                  .get())
          .isEmpty();
    } finally {
      process.destroyForcibly();
    }
  }

  private static Process start(String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "lsp"));
    command.addAll(List.of(options));
    return new ProcessBuilder(command).start();
  }

  private LanguageServer connect(Process process) throws Exception {
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    launcher.startListening();
    LanguageServer server = launcher.getRemoteProxy();
    InitializeParams hello = new InitializeParams();
    hello.setCapabilities(new ClientCapabilities());
    assertThat(server.initialize(hello).get().getCapabilities().getCompletionProvider())
        .isNotNull();
    return server;
  }

  private void session(TextDocumentService service, Path cod) throws Exception {
    String uri = folder.resolve("new.assess").toUri().toString();
    TextDocumentIdentifier id = new TextDocumentIdentifier(uri);
    service.didOpen(
        new DidOpenTextDocumentParams(
            new TextDocumentItem(uri, "assess", 1, "import 'cod.assess'\ncheck fit.sumary = 1")));
    assertThat(next("new.assess", "did you mean 'summary'?").getRange().getStart())
        .isEqualTo(new Position(1, 10));
    assertThat(service.completion(new CompletionParams(id, new Position(1, 12))).get().getLeft())
        .extracting(CompletionItem::getLabel)
        .containsExactly("summary");

    service.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri, 2),
            List.of(
                new TextDocumentContentChangeEvent("import 'cod.assess'\ncheck fit.f[1974,3]=9"))));
    service.didSave(new DidSaveTextDocumentParams(id));
    next("new.assess", "check failed");
    assertThat(
            service
                .hover(new HoverParams(id, new Position(1, 10)))
                .get()
                .getContents()
                .getRight()
                .getValue())
        .isEqualTo("fit.f[1974,3]: 0.18");
    assertThat(
            service
                .definition(new DefinitionParams(id, new Position(1, 7)))
                .get()
                .getLeft()
                .get(0)
                .getUri())
        .isEqualTo(cod.toUri().toString());
    assertThat(service.rename(new RenameParams(id, new Position(1, 7), "base")).get().getChanges())
        .containsOnlyKeys(
            uri,
            cod.toUri().toString(),
            folder.resolve("published.assess").toUri().toString(),
            folder.resolve("options.assess").toUri().toString(),
            folder.resolve("production.assess").toUri().toString());
    assertThatThrownBy(() -> service.rename(new RenameParams(id, new Position(1, 7), "cod")).get())
        .hasMessageContaining("already means something");
    assertThat(
            service
                .formatting(new DocumentFormattingParams(id, new FormattingOptions(2, true)))
                .get()
                .get(0)
                .getNewText())
        .endsWith("check fit.f[1974, 3] = 9\n");

    TestFiles.edit(folder.resolve("data/catch-at-age.csv"), "7016", "7O16");
    service.didSave(new DidSaveTextDocumentParams(id));
    assertThat(next("catch-at-age.csv", "is not a number").getRange().getStart().getLine())
        .isEqualTo(3);
  }

  private Diagnostic next(String file, String words) throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams sent = published.take();
      Optional<Diagnostic> found =
          sent.getDiagnostics().stream()
              .filter(
                  diagnostic ->
                      sent.getUri().endsWith(file) && diagnostic.getMessage().contains(words))
              .findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {
    shown.add(message.getMessage());
  }

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return new CompletableFuture<>();
  }
}
