package dev.margay.cli.internal;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Execution;
import dev.margay.studies.internal.Instruments;
import dev.margay.studies.internal.Outputs;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.result.Result;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "exec",
    description = "Run a program built with nvcc --cudart shared on the simulated GPU.",
    customSynopsis = "margay exec [OPTIONS] -- PROGRAM [ARGS...]",
    footer = {
      "  margay exec -- ./bfs graph.txt",
      "  margay exec --set l1.size=16KB --json small.json -- ./bfs graph.txt",
      "  margay exec -o bfs.trace -- ./bfs graph.txt"
    })
final class ExecCommand extends SimulationCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PROGRAM",
      description = "The program and its arguments. Its streams and exit code pass through.")
  List<String> command = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "TRACE",
      description = "Time nothing, and record a trace in this folder, whole or not at all.")
  @Nullable Path trace;

  @Option(names = "--function-only", description = "Time nothing; events then measure 0 ms.")
  boolean functionOnly;

  @Mixin InstrumentOptions instrumentOptions = new InstrumentOptions();

  private int exitCode;

  /** The terminal is the program's, so there is no progress bar. */
  private ExecCommand(Console console) {
    super(new Console(console.out(), console.err(), 0, console.interrupted()));
  }

  /** All that follows the program's name is the program's, also without {@code --}. */
  static CommandLine line(Console console) {
    return new CommandLine(new ExecCommand(console)).setStopAtPositional(true);
  }

  @Override
  List<String> inUse() {
    List<String> names = new ArrayList<>(command.subList(0, 1));
    command.stream().skip(1).filter(word -> new File(word).isFile()).forEach(names::add);
    if (trace != null) {
      names.add(trace.toString());
    }
    return names;
  }

  @Override
  Instruments instruments() {
    if (!timed() && (instrumentOptions.profile || instrumentOptions.timeline != null)) {
      throw new BadInputException(
          "--profile and --timeline need timing, and -o and --function-only time nothing; leave them out, or give them to 'margay replay'");
    }
    return instrumentOptions.instruments();
  }

  @Override
  PrintWriter reader(Outputs outputs) {
    return console.err();
  }

  private boolean timed() {
    return trace == null && !functionOnly;
  }

  @Override
  Result simulate(Simulator simulator, Configuration configuration) {
    Execution program = new Execution(command);
    try (program) {
      return timed()
          ? simulator.run(program, configuration)
          : simulator.emulate(program, configuration, trace);
    } finally {
      exitCode = program.exitCode().orElse(0);
    }
  }

  @Override
  public Integer call() {
    try {
      int own = super.call();
      return own == Margay.DONE ? exitCode : own;
    } catch (SimulationException e) {
      if (exitCode == 0) {
        throw e;
      }
      console.say(String.valueOf(e.getMessage()));
      return exitCode;
    }
  }
}
