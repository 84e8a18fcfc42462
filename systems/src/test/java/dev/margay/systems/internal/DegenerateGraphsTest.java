package dev.margay.systems.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.Graph;
import dev.margay.systems.internal.emu.Emu;
import dev.margay.systems.internal.pim.PimMachine;
import dev.margay.systems.internal.tm.FpgaTm;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DegenerateGraphsTest {
  /** One vertex, no arc, one arc, a cycle that weighs nothing, and the longest distance. */
  private static final List<Graph> GRAPHS =
      List.of(
          Testbed.graph(1, false),
          Testbed.graph(3, false),
          Testbed.graph(3, false, new int[] {2, 1}),
          Testbed.graph(3, false, new int[][] {{0, 1, 0}, {1, 2, 0}, {2, 0, 0}}),
          Testbed.graph(2, true, new int[] {0, 1, Integer.MAX_VALUE}));

  static Stream<Arguments> machines() {
    return Stream.of(
        Arguments.of(new PimMachine(), ""),
        Arguments.of(new PimMachine(), "memory=detailed policy=work-stealing"),
        Arguments.of(new Emu(), ""),
        Arguments.of(new Emu(), "passes=all spawn=remote nodes=2"),
        Arguments.of(new FpgaTm(), ""),
        Arguments.of(new FpgaTm(), "operator.form=relax tm.versioning=lazy l2.mode=on"));
  }

  @ParameterizedTest
  @MethodSource("machines")
  void everyWorkloadIsRightAndHasTheDeclaredStatistics(GraphMachine machine, String changes) {
    Testbed testbed = new Testbed(machine);
    Counts declared = machine.statistics(testbed.settings(changes));
    for (Algorithm workload : machine.workloads()) {
      for (Graph graph : GRAPHS) {
        Counts counts = Testbed.checked(testbed.start(workload, Testbed.input(graph), changes));
        assertThat(counts.asMap().keySet()).isEqualTo(declared.asMap().keySet());
        assertThat(counts.asMap())
            .as("%s on graph %s", workload.name(), GRAPHS.indexOf(graph))
            .allSatisfy(
                (name, value) ->
                    assertThat(value.doubleValue()).as(name).isFinite().isNotNegative());
      }
    }
  }
}
