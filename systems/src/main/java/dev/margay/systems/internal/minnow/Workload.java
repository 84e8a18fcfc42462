package dev.margay.systems.internal.minnow;

import dev.margay.engine.internal.settings.Settings;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.programs.Labels;
import dev.margay.systems.internal.programs.OperatorSettings;
import dev.margay.systems.internal.programs.PageRank;
import dev.margay.systems.internal.programs.TriangleCount;
import dev.margay.systems.internal.task.TaskProgram;
import dev.margay.systems.internal.worklist.WorklistPolicy;
import dev.margay.systems.internal.worklist.WorklistSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The paper's workloads and two of {@code fpga-tm}'s, each with the worklist that suits it. */
enum Workload {
  BFS,
  SSSP,
  CC,
  PAGERANK,
  TRIANGLES,
  BIPARTITE,
  EXPLORATION,
  CLOSURE;

  /** Delta-stepping's bucket is about this many mean weights, over the mean degree. */
  private static final int DELTA_WEIGHTS = 16;

  private static final int CC_BUCKETS = 64;

  static final List<Algorithm> ALGORITHMS =
      List.of(
          Algorithm.BFS,
          Algorithm.SSSP,
          Algorithm.CC,
          Algorithm.PAGERANK,
          Algorithm.TRIANGLES,
          Algorithm.BIPARTITE,
          Algorithm.EXPLORATION,
          Algorithm.CLOSURE);

  static Workload of(Algorithm algorithm) {
    return valueOf(algorithm.name().toUpperCase(Locale.ROOT));
  }

  TaskProgram program(Input input, Settings settings, boolean skipStale) {
    int split = settings.get(TaskSettings.PREFIX, TaskSettings.class).splitEdges();
    OperatorSettings operator = settings.get(OperatorSettings.PREFIX, OperatorSettings.class);
    return switch (this) {
      case BFS, SSSP, CC ->
          skipStale || operator.form() == OperatorSettings.Form.OFFER
              ? operator.program(ALGORITHMS.get(ordinal()), input, split)
              : Labels.relaxingAlways(Labels.Kind.valueOf(name()), input, split);
      case PAGERANK -> {
        PageRankSettings ranks = settings.get(PageRankSettings.PREFIX, PageRankSettings.class);
        yield new PageRank(input.graph(), ranks.damping(), ranks.tolerance(), split);
      }
      case TRIANGLES -> new TriangleCount(input.graph(), split);
      case BIPARTITE, EXPLORATION, CLOSURE ->
          operator.program(ALGORITHMS.get(ordinal()), input, split);
    };
  }

  WorklistSettings worklist(Graph graph, Settings settings) {
    WorklistSettings chosen = settings.get(WorklistSettings.PREFIX, WorklistSettings.class);
    return switch (this) {
      case BFS, PAGERANK -> chosen.orElse(WorklistPolicy.OBIM, 0);
      case SSSP -> chosen.orElse(WorklistPolicy.OBIM, log2(delta(graph)));
      case CC -> {
        // Offers of the labels in one bucket would flood the graph side by side.
        OperatorSettings operator = settings.get(OperatorSettings.PREFIX, OperatorSettings.class);
        boolean offers = operator.form() == OperatorSettings.Form.OFFER;
        yield chosen.orElse(WorklistPolicy.OBIM, offers ? 0 : log2(graph.vertices() / CC_BUCKETS));
      }
      case TRIANGLES, BIPARTITE, EXPLORATION, CLOSURE -> chosen.orElse(WorklistPolicy.FIFO, 0);
    };
  }

  private static long delta(Graph graph) {
    double meanWeight = Arrays.stream(graph.weights()).average().orElse(0);
    double meanDegree = Math.max(1, (double) graph.arcs() / graph.vertices());
    return (long) (DELTA_WEIGHTS * meanWeight / meanDegree);
  }

  private static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, value));
  }
}
