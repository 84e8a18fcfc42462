package dev.margay.systems.internal.pim;

import static dev.margay.systems.internal.Testbed.any;
import static dev.margay.systems.internal.Testbed.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.margay.engine.internal.Names;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Testbed;
import dev.margay.systems.internal.pim.Runs.Run;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random graphs on random machines, down to one entry in every structure. */
class RandomStacksTest {
  private static final int TRIALS = 24;

  private static String machine(Random r, boolean detailed) {
    return String.join(
        " ",
        "memory=" + (detailed ? "detailed" : "fixed"),
        "queue=" + any(r, "hardware", "software-atomics"),
        "placement=" + any(r, "block", "cyclic", "hashed"),
        "metadata_entries=" + r.nextInt(3),
        "vertex_cycles=" + any(r, 0, 3, 40),
        "discard_cycles=" + any(r, "auto", 0),
        "serial_accesses=" + r.nextInt(3),
        "local_latency=" + any(r, 1, 8),
        "remote_latency=" + any(r, 8, 9, 50),
        "service_cycles=" + any(r, 1, 5),
        "enqueue_interval=" + any(r, 1, 3),
        "check_interval=" + r.nextInt(3),
        "barrier_cycles=" + any(r, 1, 1500),
        "outstanding_reads=" + any(r, 1, 64),
        "controller_cycles=" + any(r, 0, 5),
        "network.latency=" + any(r, 0, 9),
        "network.queue=" + any(r, 1, 16),
        "dram.channels=" + any(r, 1, 3),
        "dram.bandwidth=64GB/s",
        "dram.queue_entries=" + any(r, 1, 8),
        "dram.input_entries=" + any(r, 1, 32),
        "betweenness.sources=" + any(r, 1, 2));
  }

  @ParameterizedTest
  @EnumSource
  void answersAreRightWorkIsConservedAndSleepingChangesNothing(Policy policy) {
    Random random = new Random(policy.ordinal());
    for (int trial = 0; trial < TRIALS; trial++) {
      boolean detailed = trial % 4 == 3;
      int stacks = 1 + random.nextInt(detailed ? 5 : 17);
      String shape = any(random, "rmat:4", "regular:30,degree=2", "grid:25", "uniform:9,degree=3");
      Graph graph = GraphSpec.of(shape + ",seed=" + trial).load();
      Algorithm workload =
          Runs.MACHINE.workloads().get(trial % (policy.checks() == Policy.Checks.ALL ? 3 : 2));
      if (detailed && random.nextBoolean()) {
        workload = Algorithm.BFS;
      }
      String changes =
          "policy=%s stacks=%s %s".formatted(Names.of(policy), stacks, machine(random, detailed));

      Run run = Runs.run(workload, graph, changes);

      assertThat(run.answer().verified()).isTrue();
      checkConservation(run, workload, stacks);
      assertThat(restless(workload, graph, changes)).as(changes).isEqualTo(run.counts().asMap());
      if (!policy.steals()) {
        assertThat(run.count("pim.steals") + run.count("pim.empty_dequeues")).isZero();
      }
      if (policy.migrates()) {
        assertThat(run.count("pim.remote_tasks")).isEqualTo(run.count("pim.steals"));
      }
    }
  }

  /** Ticks everything in every cycle, and takes counts all along. */
  private static Map<String, Number> restless(Algorithm workload, Graph graph, String changes) {
    return Testbed.watched(Runs.start(workload, graph, changes + " engine.skip_idle=false"))
        .asMap();
  }

  private static void checkConservation(Run run, Algorithm workload, int stacks) {
    assertThat(sum(run.counts(), "core.cycles.")).isEqualTo(stacks * run.count("cycles"));
    assertThat(sum(run.counts(), "pim.stack_busy_cycles."))
        .isEqualTo(stacks * run.count("cycles") - run.count("core.cycles.idle"));
    assertThat(sum(run.counts(), "pim.stack_tasks.")).isEqualTo(run.count("tasks"));
    if (!workload.equals(Algorithm.BETWEENNESS)) {
      assertThat(run.count("tasks"))
          .isEqualTo(1 + run.count("pim.enqueues") - run.count("pim.merged_enqueues"));
    }
    if (workload.equals(Algorithm.BFS)) {
      Graph graph = run.answer().values().graph();
      assertThat(run.count("pim.edge_visits"))
          .isEqualTo(
              IntStream.range(0, graph.vertices())
                  .filter(vertex -> !run.values().get(vertex).equals("inf"))
                  .map(graph::degree)
                  .sum());
    }
  }
}
