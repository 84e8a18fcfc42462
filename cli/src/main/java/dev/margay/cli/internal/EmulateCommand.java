package dev.margay.cli.internal;

import dev.margay.studies.internal.Configuration;
import dev.margay.studies.internal.Simulator;
import dev.margay.studies.internal.result.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "emulate",
    description = "Execute a workload without timing it; record a trace if asked.",
    footer = {
      "  margay emulate bfs --graph roads.txt --values levels.tsv",
      "  margay emulate bfs --graph rmat:18 -o bfs.trace"
    })
final class EmulateCommand extends SimulationCommand {
  @Mixin WorkloadOptions workload = new WorkloadOptions();
  @Mixin ValuesOption values = new ValuesOption();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "TRACE",
      description = "Record a trace in this folder, whole or not at all.")
  @Nullable Path trace;

  EmulateCommand(Console console) {
    super(console);
  }

  @Override
  List<String> inUse() {
    List<String> names = new ArrayList<>(workload.inputs());
    if (trace != null) {
      names.add(trace.toString());
    }
    return names;
  }

  @Override
  @Nullable Path values() {
    return values.file;
  }

  @Override
  Result simulate(Simulator simulator, Configuration configuration) {
    return simulator.emulate(workload.job(values.file != null), configuration, trace);
  }
}
