package org.otolith.cli.internal;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.engine.internal.plugin.PluginException;
import org.otolith.language.internal.syntax.SpecParser;
import org.otolith.report.internal.display.ProgramVersion;
import org.otolith.report.internal.folder.ResultPublisher;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status: 0 built, 1 a fault in the input, 2 wrong usage. */
@Command(
    name = "otolith",
    description = "Fish stock assessment from one .assess file.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      BuildCommand.class,
      CheckCommand.class,
      InspectCommand.class,
      NewCommand.class,
      MethodsCommand.class,
      DiffCommand.class,
      IdeCommand.class,
      LspCommand.class
    })
public final class Main {
  static final int OK = 0;
  static final int FAULT = 1;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show stack traces of faults in Otolith itself.")
  boolean debug;

  final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Xtext needs none of the classes that Guice would generate, by means that Java 24 warns of.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    loadAhead(List.of(arguments));
    System.exit(
        run(
            new Terminal(
                writer(System.out), writer(System.err), Boolean.getBoolean("otolith.watched")),
            arguments));
  }

  /**
   * Much of a short build is the loading of libraries, which a second processor can do meanwhile.
   */
  private static void loadAhead(List<String> arguments) {
    if (arguments.contains("build") || arguments.contains("check")) {
      Thread ahead =
          new Thread(
              () -> {
                SpecParser.prepare();
                if (arguments.contains("build")) {
                  ResultPublisher.prepare();
                }
              });
      ahead.setDaemon(true);
      ahead.start();
    }
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
  }

  static int run(Terminal terminal, String... arguments) {
    Main main = new Main(terminal);
    CommandLine command =
        new CommandLine(main)
            .setOut(terminal.out)
            .setErr(terminal.err)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler((failure, failed, parsed) -> main.crash(failure));
    try {
      return command.execute(arguments);
    } catch (LinkageError | VirtualMachineError e) {
      return main.crash(e);
    } finally {
      terminal.out.flush();
      terminal.err.flush();
    }
  }

  private int crash(Throwable failure) {
    terminal.err.println(
        "otolith: error: "
            + (failure instanceof OutOfMemoryError
                ? Wording.outOfMemory()
                : "Otolith itself failed ("
                    + failure.getMessage()
                    + "); please report it, with the output of --debug"));
    trace(failure);
    return FAULT;
  }

  void report(PluginException fault) {
    terminal.err.println("otolith: error: " + fault.line());
    Optional.ofNullable(fault.getCause()).ifPresent(this::trace);
  }

  void trace(Throwable failure) {
    if (debug) {
      failure.printStackTrace(terminal.err);
    }
  }

  /** Answers --version. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"otolith " + ProgramVersion.VERSION};
    }
  }
}
