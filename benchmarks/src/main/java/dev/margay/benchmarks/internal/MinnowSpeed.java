package dev.margay.benchmarks.internal;

import dev.margay.studies.Simulation;
import dev.margay.studies.SimulationResult;
import dev.margay.studies.Workload;
import java.nio.file.Path;
import java.util.List;

/**
 * The paper's seven benchmarks on the 64-core preset, in each mode. A run's time includes the
 * making of its graph and the check of its answer.
 */
final class MinnowSpeed implements Benchmark {
  private static final int RUNS = 2;
  private static final List<Workload> WORKLOADS =
      List.of(
          Workload.of("sssp").graph("grid:64k,degree=3"),
          Workload.of("bfs").graph("regular:64k"),
          Workload.of("bfs").graph("rmat:14"),
          Workload.of("cc").graph("web:16k,degree=12"),
          Workload.of("pagerank").graph("rmat:14,degree=2"),
          Workload.of("triangles").graph("social:32k,degree=5"),
          Workload.of("bipartite").graph("bipartite:64k,degree=3"));

  @Override
  public void run(Report report, Path scratch) {
    for (String mode : List.of("software", "offload", "prefetch")) {
      Simulation machine =
          Simulation.on("minnow").set("minnow.mode", mode).set("pagerank.tolerance", "0.1").jobs(1);
      double ofCores = 0;
      double ofEngines = 0;
      double seconds = 0;
      double slowest = Double.MAX_VALUE;
      for (Workload workload : WORKLOADS) {
        SimulationResult[] result = new SimulationResult[1];
        double least = Double.MAX_VALUE;
        for (int run = 0; run < RUNS; run++) {
          least = Math.min(least, Report.secondsOf(() -> result[0] = machine.run(workload)));
        }
        double cores = result[0].total("instructions") / 1e6;
        double engines = result[0].total("minnow.instructions") / 1e6;
        ofCores += cores;
        ofEngines += engines;
        seconds += least;
        slowest = Math.min(slowest, (cores + engines) / least);
      }
      report.figure(mode + ": all seven", (ofCores + ofEngines) / seconds, "M instructions/s");
      report.figure(mode + ": the cores' alone", ofCores / seconds, "M instructions/s");
      report.figure(mode + ": the slowest of the seven", slowest, "M instructions/s");
    }
  }
}
