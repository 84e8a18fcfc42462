package dev.margay.cli.internal;

import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Instruments;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.result.Result;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Time a trace; gives the same statistics as run.",
    footer = {
      "  margay replay bfs.trace --set l2.size=1536KB",
      "  margay replay bfs.trace --launches 0,4-7 --json some.json",
      "  margay replay bfs.trace --measured --min-instructions 1000000",
      "  margay replay bfs.trace --kernel expand --max-cycles 50000"
    })
final class ReplayCommand extends SimulationCommand {
  @Parameters(
      paramLabel = "TRACE",
      description =
          "A folder that 'margay emulate -o' wrote, or Accel-Sim's kernelslist.g or its folder.")
  Path trace = Path.of("");

  @Mixin SelectionOptions launches = new SelectionOptions();

  @Option(
      names = "--max-cycles",
      paramLabel = "N",
      converter = Positive.class,
      description = "End each launch after N cycles, and mark the result partial.")
  long maxCycles = Simulator.NO_CAP;

  @Mixin InstrumentOptions instrumentOptions = new InstrumentOptions();

  ReplayCommand(Console console) {
    super(console);
  }

  @Override
  List<String> inUse() {
    return List.of(trace.toString());
  }

  @Override
  Instruments instruments() {
    return instrumentOptions.instruments();
  }

  @Override
  Result simulate(Simulator simulator, Configuration configuration) {
    return simulator.replay(trace, configuration, launches.selection(), maxCycles);
  }
}
