package dev.margay.systems.internal;

import dev.margay.engine.internal.Presets;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.ArcList;
import dev.margay.graphs.internal.CsrBuilder;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;

/** A machine under its preset, and what the tests of all machines need. */
public final class Testbed {
  private final GraphMachine machine;
  private final Settings preset;

  public Testbed(GraphMachine machine) {
    this.machine = machine;
    preset = Presets.of(machine);
  }

  /** The preset with {@code KEY=VALUE} changes. A bare key is under the name of the machine. */
  public Settings settings(String changes) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String change : changes.split(" ", -1)) {
      if (!change.isEmpty()) {
        String[] sides = change.split("=", 2);
        values.put(sides[0].contains(".") ? sides[0] : machine.name() + "." + sides[0], sides[1]);
      }
    }
    return preset.with(values, "test");
  }

  public Execution start(Algorithm workload, Input input, String changes) {
    return machine.start(workload, input, settings(changes), warning -> {});
  }

  /** Runs to the end, and checks the answer. */
  public static Counts checked(Execution execution) {
    Counts counts = execution.finish();
    execution.answer();
    return counts;
  }

  /** Runs to the end, and takes counts after every slice. */
  public static Counts watched(Execution execution) {
    while (!execution.advance()) {
      execution.counts();
    }
    return execution.counts();
  }

  /** Of the statistics whose names begin with {@code prefix}. */
  public static long sum(Counts counts, String prefix) {
    return counts.asMap().entrySet().stream()
        .filter(stat -> stat.getKey().startsWith(prefix))
        .mapToLong(stat -> stat.getValue().longValue())
        .sum();
  }

  public static Input input(Graph graph) {
    return Input.of(graph, OptionalLong.empty());
  }

  /** Each arc is from, to and, unless it is 1, a weight. */
  public static Graph graph(int vertices, boolean bothWays, int[]... arcs) {
    ArcList list = new ArcList("test");
    for (int[] arc : arcs) {
      list.add(arc[0], arc[1], arc.length > 2 ? arc[2] : 1);
    }
    return CsrBuilder.build(GraphSpec.of("test"), list, vertices, null, bothWays);
  }

  public static String any(Random random, Object... values) {
    return values[random.nextInt(values.length)].toString();
  }
}
