package org.otolith.cli.internal;

import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.language.internal.lsp.SpecLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Serve the language to another editor, over standard input and output.")
final class LspCommand extends Subcommand {
  @Option(names = "--stdio", hidden = true, description = "Some clients always pass this.")
  boolean stdio;

  @Override
  public Integer call() {
    return SpecLanguageServer.serve(MethodCatalogue.onClassPath(), System.in, System.out)
        ? Main.OK
        : Main.FAULT;
  }
}
