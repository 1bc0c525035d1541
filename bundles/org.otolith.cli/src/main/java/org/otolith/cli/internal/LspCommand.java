package org.otolith.cli.internal;

import java.io.PrintStream;
import org.otolith.language.internal.lsp.SpecLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = "Serve the language to another editor, over standard input and output.")
final class LspCommand extends Subcommand {
  @Option(names = "--stdio", hidden = true, description = "Some clients always pass this.")
  boolean stdio;

  @Mixin private PluginOption pluginOption = new PluginOption();

  @Override
  public Integer call() {
    // Whatever a plug-in prints must not get into the protocol.
    PrintStream protocol = System.out;
    System.setOut(System.err);
    return SpecLanguageServer.serve(pluginOption.load(main()), System.in, protocol)
        ? Main.OK
        : Main.FAULT;
  }
}
