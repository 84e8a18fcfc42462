package dev.margay.systems.internal.tm;

import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Testbed;
import java.util.Arrays;

/** Machines and graphs for the tests. Changes to the preset are {@code key=value}, with spaces. */
final class Rig {
  static final FpgaTm MACHINE = new FpgaTm();
  private static final Testbed TESTBED = new Testbed(MACHINE);

  private Rig() {}

  static Settings settings(String changes) {
    return TESTBED.settings(changes);
  }

  static Input generated(String graph) {
    return Testbed.input(GraphSpec.of(graph).load());
  }

  /** Vertex 0, joined both ways to each leaf. */
  static Input star(int leaves) {
    int[][] arcs = new int[leaves][];
    Arrays.setAll(arcs, leaf -> new int[] {0, leaf + 1});
    return Testbed.input(Testbed.graph(leaves + 1, true, arcs));
  }

  /** Runs to the end, and checks the answer. */
  static Counts run(Algorithm workload, Input input, String changes) {
    return Testbed.checked(TESTBED.start(workload, input, changes));
  }
}
