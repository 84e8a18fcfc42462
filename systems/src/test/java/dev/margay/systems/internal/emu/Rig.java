package dev.margay.systems.internal.emu;

import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.Testbed;
import dev.margay.systems.internal.emu.program.Program;
import dev.margay.systems.internal.emu.program.State;
import java.util.Arrays;

/** The preset, with changes, and runs on it. */
final class Rig {
  static final String SMALLEST_QUEUES =
      "queue.run=1 queue.migration=1 queue.service=1 queue.update=1 network.queue=1"
          + " rapidio.queue=1 dram.input_entries=1 dram.queue_entries=1";

  private static final Testbed TESTBED = new Testbed(new Emu());

  record Outcome(Counts counts, State state) {}

  private Rig() {}

  static Settings settings(String changes) {
    return TESTBED.settings(changes);
  }

  static Graph graph(String generator) {
    return GraphSpec.of(generator).load();
  }

  /** Both arcs of each edge, given as pairs. */
  static Graph edges(int vertices, int... ends) {
    int[][] arcs = new int[ends.length / 2][];
    Arrays.setAll(arcs, i -> new int[] {ends[2 * i], ends[2 * i + 1]});
    return Testbed.graph(vertices, true, arcs);
  }

  static Execution start(String workload, Graph graph, String changes) {
    return new ProgramRun(Workloads.builtIn(workload, Testbed.input(graph)), settings(changes));
  }

  /** Runs a built-in workload, whose answer must be right. */
  static Counts run(String workload, Graph graph, String changes) {
    return Testbed.checked(start(workload, graph, changes));
  }

  static Outcome run(Program program, Graph graph, String changes) {
    State[] last = new State[1];
    Workloads.Workload workload =
        new Workloads.Workload(
            program,
            graph,
            0,
            state -> {
              last[0] = state;
              return Answer.NOT_CHECKED;
            });
    Counts counts = Testbed.checked(new ProgramRun(workload, settings(changes)));
    return new Outcome(counts, last[0]);
  }
}
