package dev.margay.benchmarks.internal;

import dev.margay.engine.BadInputException;
import dev.margay.studies.internal.Traces;
import dev.margay.studies.internal.result.Figures;
import dev.margay.studies.internal.sweep.Folders;
import dev.margay.traces.internal.store.StoredLaunch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Whether replay's time for an instruction, and its memory, stay level as a trace grows: by a
 * larger graph, by a longer warp, or by many launches. Each trace is recorded and then replayed
 * once, each time by a process of its own with one job, start-up included.
 */
@Command(
    name = "benchmarks/run " + Scaling.NAME,
    description = "Record longer and longer traces, and replay each in a heap of 128 MB.",
    sortOptions = false)
final class Scaling implements Benchmark {
  static final String NAME = "scaling";

  private static final String SMALL_HEAP = "128m";

  /** The emulator holds the graph, which replay never sees. */
  private static final String HEAP_WITH_GRAPH = "1g";

  private static final List<String> ROAD_ROWS = List.of("road-data-driven", "road-topology");
  private static final int VERTICES = 256 << 10;
  private static final int ROUNDS = 1_000_000;
  private static final int MOST_SHRINK = 1024;
  private static final String ONE_WARP =
      """
      buffers.next = { type = "u32", count = 1 }
      buffers.out = { type = "u32", count = 1 }
      launch = [{ kernel = "chase", threads = 32, block = [32], args = ["next", "out", %s] }]
      """;
  private static final String HEADER =
      """
      | Trace | Launches | M warp instructions | Replay, s | Microseconds each | Peak resident, MB | Recording, s | Peak resident, MB |
      | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |
      """;

  private record Subject(String title, String recordingHeap, List<String> workload) {}

  @Parameters(
      arity = "0..1",
      paramLabel = "ROADS",
      description = "A road graph, which adds two rows.")
  @Nullable Path roads;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "ROW",
      description =
          "Of bfs, bfs-10x, warp, warp-10x, road-data-driven and road-topology, run these.")
  Set<String> only = new LinkedHashSet<>();

  @Option(
      names = "--shrink",
      paramLabel = "N",
      description = "Divide the generated graphs and the warp's rounds by N, for a trial.")
  int shrink = 1;

  @Mixin Launcher launcher = new Launcher();

  @Override
  public void run(Report report, Path scratch) throws IOException, InterruptedException {
    checkOptions();
    Collection<Subject> chosen = Benchmark.chosen("row", subjects(scratch), only).values();
    launcher.prepare(scratch);
    System.out.print(HEADER);
    for (Subject subject : chosen) {
      measure(subject, scratch);
    }
  }

  private void checkOptions() {
    if (shrink < 1 || shrink > MOST_SHRINK) {
      throw new BadInputException("--shrink must be from 1 to " + MOST_SHRINK);
    }
    if (roads == null && ROAD_ROWS.stream().anyMatch(only::contains)) {
      throw new BadInputException("the rows of roads need a graph; give its path");
    }
    if (roads != null && !Files.isRegularFile(roads)) {
      throw new BadInputException("there is no file " + roads + "; give the path of a graph");
    }
  }

  /** By name, in the order of the table. */
  private Map<String, Subject> subjects(Path scratch) throws IOException {
    Map<String, Subject> all = new LinkedHashMap<>();
    all.put("bfs", onUniformGraph(VERTICES / shrink));
    all.put("bfs-10x", onUniformGraph(10 * VERTICES / shrink));
    all.put("warp", oneWarp(ROUNDS / shrink, scratch));
    all.put("warp-10x", oneWarp(10 * ROUNDS / shrink, scratch));
    if (roads != null) {
      String name = String.valueOf(roads.getFileName());
      String path = roads.toAbsolutePath().toString();
      all.put(ROAD_ROWS.get(0), onGraph("bfs:data-driven", name, path));
      all.put(ROAD_ROWS.get(1), onGraph("bfs", name, path));
    }
    return all;
  }

  private static Subject onUniformGraph(int vertices) {
    String graph =
        "uniform:" + (vertices % 1024 == 0 ? vertices / 1024 + "k" : vertices) + ",degree=5";
    return onGraph("bfs", graph, graph);
  }

  private static Subject onGraph(String workload, String name, String graph) {
    return new Subject(
        "`%s` on `%s`".formatted(workload, name),
        HEAP_WITH_GRAPH,
        List.of(workload, "--graph", graph));
  }

  private static Subject oneWarp(int rounds, Path scratch) throws IOException {
    Path file =
        Checkout.launchFile(
            "warp-" + rounds, Checkout.MICRO_PTX, ONE_WARP.formatted(rounds), scratch);
    return new Subject(
        "One warp, " + Figures.whole(rounds) + " rounds of a loop with one load",
        SMALL_HEAP,
        List.of(file.toString()));
  }

  /** Prints the row at once, since the next may take minutes. */
  private void measure(Subject subject, Path scratch) throws IOException, InterruptedException {
    Path trace = scratch.resolve("trace");
    String[] emulate =
        Stream.concat(
                Stream.of("emulate", "--jobs=1", "-o", trace.toString()),
                subject.workload().stream())
            .toArray(String[]::new);
    Child recording = launcher.runInHeap(subject.recordingHeap(), scratch, emulate);
    Child replay = launcher.runInHeap(SMALL_HEAP, scratch, "replay", "--jobs=1", trace.toString());
    List<StoredLaunch> launches = Traces.open(trace).launches();
    double millions =
        (double) launches.stream().mapToLong(StoredLaunch::warpInstructions).sum() / 1e6;
    Folders.delete(trace);
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,.1f | %.1f | %.2f | %s | %.1f | %s |%n",
        subject.title(),
        launches.size(),
        millions,
        replay.seconds(),
        replay.seconds() / millions,
        peakMegabytes(replay),
        recording.seconds(),
        peakMegabytes(recording));
  }

  private static String peakMegabytes(Child child) {
    return child.peakResidentBytes() == 0 ? "-" : Figures.whole(child.peakResidentBytes() >> 20);
  }
}
