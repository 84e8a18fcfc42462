package dev.margay.cli.internal;

import dev.margay.graphs.internal.GraphSpec;
import dev.margay.studies.internal.Job;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose a workload and its graph. */
final class WorkloadOptions {
  @Parameters(
      paramLabel = "WORKLOAD",
      description = "A name or name:variant from 'margay list workloads', or a launch file.")
  String workload = "";

  @Option(
      names = "--graph",
      paramLabel = "G",
      description =
          "A file, or a generator such as rmat:16, uniform:256k,degree=5 or regular:1M. Default: "
              + GraphSpec.DEFAULT_GRAPH
              + ".")
  @Nullable String graph;

  @Option(
      names = "--source",
      paramLabel = "V",
      description = "The first vertex, in the file's ids. Default: the highest out-degree.")
  @Nullable Long source;

  @Option(
      names = "--target",
      paramLabel = "V",
      description = "The vertex that stcon looks for. Default: the farthest from the source.")
  @Nullable Long target;

  @Mixin GraphOptions reading = new GraphOptions();

  Job job(boolean wantsValues) {
    boolean given = graph != null || reading.areGiven();
    return new Job(
        workload,
        given ? reading.spec(graph) : null,
        source == null ? OptionalLong.empty() : OptionalLong.of(source),
        target == null ? OptionalLong.empty() : OptionalLong.of(target),
        wantsValues);
  }

  /** The arguments that may name files to read. */
  List<String> inputs() {
    return graph == null ? List.of(workload) : List.of(workload, graph);
  }
}
