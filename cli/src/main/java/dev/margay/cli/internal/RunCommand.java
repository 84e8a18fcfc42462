package dev.margay.cli.internal;

import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Instruments;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.result.Result;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description = "Execute a workload and time it, with no trace on disk.",
    footer = {
      "  margay run bfs",
      "  margay run bfs --graph roads.txt.gz --undirected --values levels.tsv",
      "  margay run bfs --graph rmat:18 --set sm.scheduler=gto --json gto.json",
      "  margay run bfs --graph rmat:16 --profile --timeline bfs.timeline.json",
      "  margay run examples/saxpy/saxpy.toml"
    })
final class RunCommand extends SimulationCommand {
  @Mixin WorkloadOptions workload = new WorkloadOptions();
  @Mixin ValuesOption values = new ValuesOption();

  @Mixin InstrumentOptions instrumentOptions = new InstrumentOptions();

  RunCommand(Console console) {
    super(console);
  }

  @Override
  List<String> inUse() {
    return workload.inputs();
  }

  @Override
  @Nullable Path values() {
    return values.file;
  }

  @Override
  Instruments instruments() {
    return instrumentOptions.instruments();
  }

  @Override
  Result simulate(Simulator simulator, Configuration configuration) {
    return simulator.run(workload.job(values.file != null), configuration);
  }
}
