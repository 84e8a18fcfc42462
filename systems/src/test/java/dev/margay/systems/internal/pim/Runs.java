package dev.margay.systems.internal.pim;

import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.Testbed;
import java.util.List;
import java.util.stream.IntStream;

final class Runs {
  static final PimMachine MACHINE = new PimMachine();
  private static final Testbed TESTBED = new Testbed(MACHINE);

  record Run(Counts counts, Answer answer) {
    long count(String name) {
      return (long) counts.value(name);
    }

    List<String> values() {
      var values = answer.values();
      return IntStream.range(0, values.graph().vertices()).mapToObj(values.valueOf()).toList();
    }
  }

  private Runs() {}

  static Settings settings(String changes) {
    return TESTBED.settings(changes);
  }

  static Graph graph(int vertices, int[]... arcs) {
    return Testbed.graph(vertices, false, arcs);
  }

  static Execution start(Algorithm workload, Graph graph, String changes) {
    return TESTBED.start(workload, Testbed.input(graph), changes);
  }

  static Run run(Algorithm workload, Graph graph, String changes) {
    Execution execution = start(workload, graph, changes);
    return new Run(execution.finish(), execution.answer());
  }
}
