package dev.margay.cli.internal;

import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Instruments;
import dev.margay.studies.internal.Outputs;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.pipeline.Control;
import dev.margay.studies.internal.result.Result;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that give one result have in common. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class SimulationCommand implements Callable<Integer> {
  @Mixin MachineOptions machine = new MachineOptions();

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Write the whole result; - is standard output.")
  @Nullable Path json;

  @Mixin JobsOption jobs = new JobsOption();

  final Console console;

  SimulationCommand(Console console) {
    this.console = console;
  }

  /** The arguments that may name files or traces, which no output may overwrite. */
  abstract List<String> inUse();

  @Nullable Path values() {
    return null;
  }

  Instruments instruments() {
    return Instruments.NONE;
  }

  abstract Result simulate(Simulator simulator, Configuration configuration);

  /** The stream for the summary. */
  PrintWriter reader(Outputs outputs) {
    return outputs.reader(console.out(), console.err());
  }

  @Override
  public Integer call() {
    Configuration configuration = machine.resolve(machine.machines());
    Instruments instruments = instruments();
    Outputs outputs = new Outputs(json, values(), instruments);
    List<String> inUse = new ArrayList<>(inUse());
    inUse.add(machine.machine);
    outputs.check(inUse);
    Result result;
    try (ProgressDisplay display = new ProgressDisplay(console, reader(outputs))) {
      Control control = new Control(jobs.threads(), display, console.interrupted());
      result = simulate(new Simulator(control, instruments), configuration);
    }
    outputs.deliver(result, reader(outputs), console.out(), console.err());
    return result.ending() == Result.Ending.INTERRUPTED ? Margay.INTERRUPTED : Margay.DONE;
  }
}
