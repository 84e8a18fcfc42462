package dev.margay.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whole commands, each in a heap of 1 GB, start-up included. */
final class LargeGraph implements Benchmark {
  private static final String HEAP = "1g";
  private static final String GRAPH = "rmat:20,degree=8";
  private static final String STUDY =
      """
      workloads = ["bfs", "sssp"]
      graphs = ["uniform:64k"]
      axes = { l1.size = ["16KB", "48KB"], sm.scheduler = ["round-robin", "gto"] }
      """;

  private final Launcher launcher = new Launcher();

  @Override
  public void run(Report report, Path scratch) throws IOException, InterruptedException {
    launcher.prepare(scratch);
    report.figure("--help", margay(scratch, "--help").seconds(), "s");
    report.figure(
        "emulate -o, " + GRAPH,
        margay(scratch, "emulate", "bfs", "--graph", GRAPH, "-o", "trace").seconds(),
        "s");
    report.figure("replay of that trace", margay(scratch, "replay", "trace").seconds(), "s");
    report.figure("run, " + GRAPH, margay(scratch, "run", "bfs", "--graph", GRAPH).seconds(), "s");
    Files.writeString(scratch.resolve("study.toml"), STUDY);
    double alone = sweepSeconds(1, report, scratch);
    report.figure("two jobs against one", alone / sweepSeconds(2, report, scratch), "times");
  }

  /** The JVM compiles on threads of its own, so even one job takes more than one core at first. */
  private double sweepSeconds(int jobs, Report report, Path scratch)
      throws IOException, InterruptedException {
    Child sweep = margay(scratch, "sweep", "study.toml", "-o", "sweep-" + jobs, "--jobs=" + jobs);
    report.figure("sweep of 8 runs, --jobs " + jobs, sweep.seconds(), "s");
    report.figure("  processor time", sweep.processorSeconds(), "s");
    return sweep.seconds();
  }

  private Child margay(Path scratch, String... arguments) throws IOException, InterruptedException {
    return launcher.runInHeap(HEAP, scratch, arguments);
  }
}
