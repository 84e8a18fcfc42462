package dev.margay.benchmarks.internal.peer;

import dev.margay.benchmarks.internal.Benchmark;
import dev.margay.benchmarks.internal.Launcher;
import dev.margay.benchmarks.internal.Report;
import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.UserFiles;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.studies.Workload;
import dev.margay.studies.internal.Machines;
import dev.margay.studies.internal.sweep.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The benchmark {@code peer}. The simulators take turns, launch by launch, and are measured in
 * processor time, so that other work on the host weighs on both alike.
 */
@Command(
    name = "benchmarks/run " + SideBySide.NAME,
    description = "Time five launches in Accel-Sim and in Margay, and compare their results.",
    sortOptions = false)
public final class SideBySide implements Benchmark {
  public static final String NAME = "peer";

  /** Accel-Sim's L2 is write-back; the rest of the match is made in its configuration. */
  private static final Map.Entry<String, String> MATCH = Map.entry("l2.write_policy", "write-back");

  /** The nearest that Margay comes to the simple crossbar, which has deep buffers and no flits. */
  private static final Map<String, String> CROSSBAR =
      Map.of("network.flit_size", "128", "network.queue", "512");

  private static final int LEAST_VERTICES = 256;
  private static final int WARM_UP_RUNS = 5;
  private static final int TIMED_RUNS = 7;
  private static final int PROCESS_RUNS = 3;

  private final Settings preset = Machines.installed().resolve(Machines.DEFAULT).settings();
  private final Settings matched = preset.with(Map.ofEntries(MATCH), NAME);
  private final Settings withCrossbar = matched.with(CROSSBAR, NAME);
  private final Tables tables = new Tables();

  @Parameters(index = "0", paramLabel = "EXECUTABLE", description = "Accel-Sim's accel-sim.out.")
  Path executable = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "CONFIG",
      description = "Its options, in one file; docs/validation.md lists those that match.")
  Path config = Path.of("");

  @Option(
      names = "--vertices",
      paramLabel = "N",
      description =
          "The size of the search, which the other launches follow; ${DEFAULT-VALUE} by default.")
  int vertices = 256 << 10;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "NAME",
      description = "Of bfs, sssp, coloring, stream and arithmetic, run these.")
  Set<String> only = new LinkedHashSet<>();

  @Option(
      names = "--keep",
      paramLabel = "DIR",
      description =
          "Keep the peer's outputs and times here, and reuse those whose inputs are the same.")
  @Nullable Path kept;

  @Mixin Launcher launcher = new Launcher();

  @Override
  public void run(Report report, Path scratch) throws IOException, InterruptedException {
    checkOptions();
    Map<String, Workload> workloads =
        Benchmark.chosen("launch", Suite.workloads(vertices, scratch), only);
    Peer peer = new Peer(executable.toAbsolutePath(), config.toAbsolutePath(), keptFolder(scratch));
    launcher.prepare(scratch);
    for (Map.Entry<String, Workload> one : workloads.entrySet()) {
      compare(Sample.of(one.getKey(), one.getValue(), scratch), peer, scratch);
    }
    System.out.print(tables);
  }

  private void checkOptions() {
    if (!Files.isRegularFile(executable) || !Files.isExecutable(executable)) {
      throw new BadInputException(executable + " is not a program; give the path of accel-sim.out");
    }
    if (!Files.isRegularFile(config) || !Files.isReadable(config)) {
      throw new BadInputException("cannot read " + config + "; give the path of a gpgpusim.config");
    }
    if (vertices < LEAST_VERTICES) {
      throw new BadInputException("--vertices must be at least " + LEAST_VERTICES);
    }
  }

  private Path keptFolder(Path scratch) {
    Path folder = Folders.create(kept == null ? scratch : kept);
    UserFiles.checkWritable(folder.resolve("output.txt"));
    return folder;
  }

  private void compare(Sample sample, Peer peer, Path scratch)
      throws IOException, InterruptedException {
    Outcome ours = Outcome.of(sample.replay(matched));
    long instructions = ours.warpInstructions();
    System.err.println(
        sample.name()
            + ": launch "
            + sample.launch().index()
            + ", "
            + instructions
            + " warp instructions");
    PeerOutput output = peer.run(sample, scratch);
    Outcome theirs = output.outcome();
    if (theirs.warpInstructions() != instructions) {
      throw new SimulationException(
          "%s: the peer ran %s warp instructions, and Margay %s"
              .formatted(sample.name(), theirs.warpInstructions(), instructions));
    }
    tables.addAgreement(
        sample.name(),
        theirs,
        ours,
        Outcome.of(sample.replay(withCrossbar)),
        Outcome.of(sample.replay(preset)));
    tables.addSpeed(
        sample.name(),
        instructions,
        output.processorSeconds(),
        warmSeconds(sample),
        processSeconds(sample, scratch));
  }

  private double warmSeconds(Sample sample) {

    double[] seconds = new double[WARM_UP_RUNS + TIMED_RUNS];
    Arrays.setAll(seconds, run -> Report.threadSecondsOf(() -> sample.replay(matched)));
    return median(Arrays.copyOfRange(seconds, WARM_UP_RUNS, seconds.length));
  }

  /** This counts the JVM's start, its compilers' threads and the reading of the stored trace. */
  private double processSeconds(Sample sample, Path scratch)
      throws IOException, InterruptedException {
    String[] command = {
      "replay",
      sample.trace().toString(),
      "--launches=" + sample.launch().index(),
      "--jobs=1",
      "--set=" + MATCH.getKey() + "=" + MATCH.getValue()
    };
    double[] seconds = new double[PROCESS_RUNS];
    for (int run = 0; run < seconds.length; run++) {
      seconds[run] = launcher.run(scratch, command).processorSeconds();
    }
    return median(seconds);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
