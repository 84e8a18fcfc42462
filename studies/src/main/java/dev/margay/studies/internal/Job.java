package dev.margay.studies.internal;

import dev.margay.engine.BadInputException;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.systems.VertexProgram;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What to run, as the user names it. It suits any machine, since nothing is looked up or loaded.
 *
 * @param workload a built-in {@code name} or {@code name:variant}, or a launch file
 * @param graph null if the user gave no graph option; the default then serves if one is needed
 * @param source in the file's own ids
 * @param target in the file's own ids
 * @param wantsValues whether to refuse a workload that has no value for each vertex
 * @param program a user's own for Emu, which {@code workload} then only names
 */
public record Job(
    String workload,
    @Nullable GraphSpec graph,
    OptionalLong source,
    OptionalLong target,
    boolean wantsValues,
    @Nullable VertexProgram program) {

  public Job(
      String workload,
      @Nullable GraphSpec graph,
      OptionalLong source,
      OptionalLong target,
      boolean wantsValues) {
    this(workload, graph, source, target, wantsValues, null);
  }

  public static Job of(String workload, String graph) {
    return new Job(
        workload, GraphSpec.of(graph), OptionalLong.empty(), OptionalLong.empty(), false);
  }

  public GraphSpec graphOrDefault() {
    return graph == null ? GraphSpec.of(GraphSpec.DEFAULT_GRAPH) : graph;
  }

  void refuseProgramUnless(boolean runsOnEmu) {
    if (program != null && !runsOnEmu) {
      throw new BadInputException(
          workload + " is a vertex program; give it to Simulation.on(\"emu\").run");
    }
  }
}
