package dev.margay.cli.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.Names;
import dev.margay.studies.internal.batch.Failures;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top command, and the exit code of each kind of failure. */
@Command(
    name = "margay",
    description = "Simulates graph workloads on a GPU, cycle by cycle.",
    versionProvider = Margay.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  margay run bfs",
      "  margay run bfs --graph rmat:16 --set l1.size=16KB --json result.json",
      "  margay run --help"
    })
final class Margay implements Callable<Integer> {
  static final int DONE = 0;
  static final int PROGRAM_FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int BUG = 70;
  static final int INTERRUPTED = 130;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Console console;
  private final CommandLine line;

  /** Describing a command takes much of a short run's start, so only one that is named is built. */
  private Margay(Console console, String named) {
    this.console = console;
    line = new CommandLine(this);
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(console));
    commands.put("emulate", () -> new EmulateCommand(console));
    commands.put("replay", () -> new ReplayCommand(console));
    commands.put("exec", () -> ExecCommand.line(console));
    commands.put("compare", () -> new CompareCommand(console));
    commands.put("sweep", () -> new SweepCommand(console));
    commands.put("reproduce", () -> new ReproduceCommand(console));
    commands.put("inspect", () -> new InspectCommand(console));
    commands.put("passes", () -> new PassesCommand(console));
    commands.put("export", () -> new ExportCommand(console));
    commands.put("graph", () -> GraphCommand.withSubcommands(console));
    commands.put("list", () -> new ListCommand(console));
    if (commands.containsKey(named)) {
      commands.keySet().retainAll(Set.of(named));
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, arguments) -> misuse(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(e));
  }

  /** Every command and option, to describe and not to run. */
  static CommandLine commands() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Margay(new Console(nowhere, nowhere, 0, () -> false), "").line;
  }

  /** Runs one command line, and gives its exit code. */
  static int execute(Console console, String... arguments) {
    Margay margay = new Margay(console, arguments.length == 0 ? "" : arguments[0]);
    int code;
    try {
      code = margay.line.execute(arguments);
    } catch (Error e) {
      code = margay.failure(e);
    }
    if (console.out().checkError() && code == DONE) {
      console.say("cannot write to standard output; it is closed, or its disk is full");
      code = BAD_INPUT;
    }
    console.err().flush();
    return code;
  }

  @Override
  public Integer call() {
    line.usage(console.err());
    return BAD_INPUT;
  }

  private int misuse(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException stray && !stray.getUnmatched().isEmpty()) {
      String word = stray.getUnmatched().get(0);
      if (stray.isUnknownOption()) {
        String option = word.split("=", 2)[0];
        String hint = Names.hint(option, command.optionsMap().keySet());
        message =
            MisplacedOptions.message(command.name(), option)
                .orElse("unknown option '" + option + "'" + hint);
      } else if (!command.subcommands().isEmpty()) {
        message =
            "unknown command '" + word + "'" + Names.hint(word, command.subcommands().keySet());
      }
    }
    console.say(message);
    console.err().println("See '" + command.qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int failure(Throwable e) {
    if (e instanceof BadInputException || e instanceof SimulationException) {
      console.say(String.valueOf(e.getMessage()));
      return e instanceof BadInputException ? BAD_INPUT : PROGRAM_FAILED;
    }
    if (Failures.isOutOfMemory(e)) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.say(
          "out of memory in a heap of %s MB; allow more, as with MARGAY_HEAP=%sg, or lower --jobs"
              .formatted(megabytes, megabytes / 512 + 1));
      return BAD_INPUT;
    }
    if (Failures.isOutOfFiles(e)) {
      console.say(Failures.OUT_OF_FILES);
      return BAD_INPUT;
    }
    console.say("this is a bug in Margay; please report it with the command and these lines");
    e.printStackTrace(console.err());
    return BUG;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Margay.class.getPackage().getImplementationVersion();
      return new String[] {"margay " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
