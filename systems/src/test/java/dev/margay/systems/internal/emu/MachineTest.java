package dev.margay.systems.internal.emu;

import static dev.margay.systems.VertexProgram.Combine.ADD;
import static dev.margay.systems.internal.Testbed.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.Graph;
import dev.margay.systems.VertexProgram.Cell;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.Testbed;
import dev.margay.systems.internal.emu.program.Program;
import dev.margay.systems.internal.emu.program.ProgramBuilder;
import dev.margay.systems.internal.emu.program.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MachineTest {
  private static final List<String> WORKLOADS = List.of("bfs", "sssp", "triangles", "conductance");
  private static final Graph SKEWED = Rig.graph("rmat:5,degree=8");

  /** Vertex v is on nodelet v. Main, the scalars and the frame of each sync are on nodelet 0. */
  private static final Graph TRIANGLE = Rig.edges(3, 0, 1, 0, 2, 1, 2);

  @Test
  void conductanceMigratesAsCountedByHand() {
    // The path 0-3, 1-2, with 0 and 1 inside. In each loop the threads of 1, 2 and 3 go to their
    // vertex and come back: 6. In the third, 0 visits 3 and returns, and 1 goes home by way of 2.
    Graph graph = Rig.edges(4, 0, 3, 1, 2);
    Counts original = Rig.run("conductance", graph, "emu.buckets=1");
    Counts fused = Rig.run("conductance", graph, "emu.buckets=1 emu.passes=fuse");

    assertThat(original.count("emu.migrations")).isEqualTo(3 * 6 + 2 + 1);
    assertThat(original.count("emu.threads_spawned")).isEqualTo(3 * 3);
    assertThat(original.count("emu.migrations.from_0.to_3")).isEqualTo(3 + 1);
    assertThat(original.count("emu.migrations.from_1.to_2")).isEqualTo(1);
    assertThat(original.count("emu.migrations.from_2.to_1")).isZero();
    assertThat(fused.count("emu.migrations")).isEqualTo(6 + 2 + 1);
    assertThat(fused.count("emu.threads_spawned")).isEqualTo(3);
  }

  @Test
  void theConstructionMigratesAsCountedByHand() {
    // Records: there and back for 1, 2 and 3. Arc i is listed on nodelet i, and its thread visits
    // the list, the tail and the head: 0-3-0, 0-1-2-0, 0-2-1-0 and 0-3-0.
    Counts counts = Rig.run("conductance", Rig.edges(4, 0, 3, 1, 2), "");

    assertThat(counts.count("whole.emu.migrations") - counts.count("emu.migrations"))
        .isEqualTo(6 + 2 + 3 + 3 + 2);
    assertThat(counts.count("whole.emu.service_calls")).isEqualTo(4);
    assertThat(counts.count("emu.service_calls")).isZero();
  }

  @Test
  void remoteUpdatesSaveTheMigrationsOfATrianglesAtomics() {
    // Clearing tc is two remote stores. The threads of 1 and 2 go there and back: 4. That of 0 asks
    // 1 about the arc, and then visits 0 (the total and tc[0]), 1, 2 and 0; or just comes back.
    Counts original = Rig.run("triangles", TRIANGLE, "");
    Counts remote = Rig.run("triangles", TRIANGLE, "emu.passes=remote-updates");

    assertThat(original.count("emu.migrations")).isEqualTo(4 + 5);
    assertThat(original.count("emu.remote_updates")).isEqualTo(2);
    assertThat(remote.count("emu.migrations")).isEqualTo(4 + 2);
    assertThat(remote.count("emu.remote_updates")).isEqualTo(2 + 3);
    assertThat(remote.count("network.answer_packets")).isEqualTo(5);
    assertThat(remote.count("network.request_flits")).isEqualTo(6 * 26 + 5 * 3);
  }

  @Test
  void flitsBetweenNodesCostEnergyByTheirOwnSize() {
    // With a nodelet in each node, 6 contexts of 200 bytes, 5 updates of 16 and 5 acknowledgements
    // each cross two crossbars in flits of 8 bytes, and the one between in flits of 2.
    Counts counts =
        Rig.run(
            "triangles", TRIANGLE, "passes=remote-updates nodes=3 nodelets=1 rapidio.flit_size=2");
    int within = 2 * (6 * 26 + 5 * 3 + 5);
    int between = 6 * 101 + 5 * 9 + 5;

    assertThat(counts.count("rapidio.flits")).isEqualTo(between);
    assertThat(counts.count("network.flits")).isEqualTo(within + between);
    assertThat(counts.value("energy.joules.network"))
        .isCloseTo(8e-12 * (8 * within + 2 * between), withinPercentage(1e-9));
  }

  @Test
  void everyWorkloadIsRightUnderEveryPassOnADirectedGraph() {
    Graph graph = Rig.graph("regular:37,degree=5");
    for (String workload : WORKLOADS) {
      for (String passes : List.of("none", "fuse", "flip", "all")) {
        Execution execution = Rig.start(workload, graph, "emu.passes=" + passes);
        execution.finish();
        assertThat(execution.answer().verified()).isTrue();
      }
    }
  }

  @Test
  void aWrongAnswerIsCaught() {
    long[] none = new long[3];
    State zeros =
        new State(
            Map.of(
                "level",
                none,
                "distance",
                none,
                "tc",
                none,
                "tc_count",
                none,
                "din",
                none,
                "dout",
                none,
                "dcross",
                none));
    for (String workload : WORKLOADS) {
      assertThatThrownBy(
              () -> Workloads.builtIn(workload, Testbed.input(TRIANGLE)).check().apply(zeros))
          .isInstanceOf(SimulationException.class);
    }
  }

  @Test
  void theSmallestQueuesNeverDeadlock() {
    for (String shape :
        List.of(
            "emu.threads=1 emu.nodelets=2",
            "emu.threads=3 emu.nodelets=2 emu.spawn=remote",
            "emu.threads=2 emu.nodes=3 emu.nodelets=1",
            "emu.threads=2 emu.nodes=2 emu.nodelets=3 emu.spawn=remote",
            "emu.max_threads=1 emu.spawn=remote",
            "emu.threads=64")) {
      for (String workload : List.of("sssp", "triangles")) {
        for (String passes : List.of("none", "all")) {
          Counts counts =
              Rig.run(
                  workload, SKEWED, Rig.SMALLEST_QUEUES + " emu.passes=" + passes + " " + shape);
          assertThat(counts.count("whole.emu.spawns_refused")).isPositive();
          assertThat(counts.value("emu.migration_queue.occupancy")).isLessThanOrEqualTo(1);
        }
      }
    }
  }

  @Test
  void moreThreadsThanIsSafeAreRefused() {
    Emu emu = new Emu();
    emu.statistics(Rig.settings("queue.run=1 emu.max_threads=130"));

    assertThatThrownBy(() -> emu.statistics(Rig.settings("queue.run=1 emu.max_threads=131")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("lower it to 130");
  }

  @Test
  void sleepingAndLookingChangeNothing() {
    Graph graph = Rig.graph("rmat:4,degree=6");
    for (String machine :
        List.of(
            "emu.passes=flip emu.nodelets=3",
            "emu.passes=all emu.nodes=2 emu.nodelets=2 emu.threads=2 emu.spawn=remote "
                + Rig.SMALLEST_QUEUES,
            "emu.passes=all emu.nodelets=2 emu.cores=2 dram.channels=2 dram.bandwidth=20MB/s dram.trefi_ns=0 dram.input_entries=1 dram.queue_entries=1")) {
      for (String workload : List.of("sssp", "triangles")) {
        String quick = machine + " gossamer.issue_interval=2 network.latency=9";
        Counts watched =
            Testbed.watched(Rig.start(workload, graph, quick + " engine.skip_idle=false"));
        assertThat(watched.asMap()).isEqualTo(Rig.run(workload, graph, quick).asMap());
      }
    }
  }

  @Test
  void theStatisticsAddUp() {
    Counts counts = Rig.run("sssp", SKEWED, "emu.passes=all");

    assertThat(sum(counts, "emu.migrations.from_")).isEqualTo(counts.count("emu.migrations"));
    assertThat(sum(counts, "whole.emu.migrations.from_"))
        .isEqualTo(counts.count("whole.emu.migrations"));
    assertThat(sum(counts, "gossamer.cycles.")).isEqualTo(8 * counts.count("cycles"));
    assertThat(counts.asMap().values()).allMatch(value -> value.doubleValue() >= 0);
    assertThat(counts.count("network.request_packets"))
        .isEqualTo(counts.count("emu.migrations") + counts.count("emu.remote_updates"));
    assertThat(counts.value("whole.energy.joules")).isGreaterThan(counts.value("energy.joules"));
  }

  @Test
  void aThreadSendsUpdatesWithoutWaitingButHasTheirAcknowledgementsBeforeItMigrates() {
    Program program =
        ProgramBuilder.build(
            "fence",
            code -> {
              Cell far = code.property("p").at(code.constant(1));
              for (int i = 0; i < 5; i++) {
                code.atomic(ADD, far, code.constant(1));
              }
              code.set(far, far.times(far));
            });

    Rig.Outcome outcome = Rig.run(program, TRIANGLE, "emu.passes=all network.latency=10000");

    assertThat(outcome.state().property("p")).containsExactly(0, 25, 0);
    // Three crossings: the updates together, their acknowledgements, and then the thread.
    assertThat(outcome.counts().count("cycles")).isBetween(30_000L, 32_000L);
  }

  @Test
  void theLatencyBetweenNodesDoesNotCapTheRateOfUpdates() {
    Program program =
        ProgramBuilder.build(
            "stream",
            code -> {
              Cell far = code.property("p").at(code.constant(1));
              code.forVertices(
                  v -> {
                    for (int i = 0; i < 100; i++) {
                      code.atomic(ADD, far, code.constant(1));
                    }
                  });
            });
    Graph graph = Rig.edges(64, 0, 1);

    Counts near = Rig.run(program, graph, "emu.passes=all emu.nodelets=2").counts();
    Counts far = Rig.run(program, graph, "emu.passes=all emu.nodelets=1 emu.nodes=2").counts();

    assertThat(far.count("emu.remote_updates")).isEqualTo(6400);
    assertThat(far.value("cycles")).isCloseTo(near.value("cycles"), withinPercentage(5));
  }

  @Test
  void timePassesDuringTheConstructionThoughTheKernelHasNone() {
    Execution execution = Rig.start("bfs", SKEWED, "emu.service_cycles=10000");
    execution.advance();

    assertThat(execution.counts().count("cycles")).isZero();
    assertThat(execution.cycles()).isPositive().isEqualTo(execution.counts().count("whole.cycles"));
  }

  @Test
  void aProgramThatMayRaceIsNotVerifiedAndOneThatLeavesTheGraphFaults() {
    Program racy =
        ProgramBuilder.build(
            "racy",
            code -> {
              Cell last = code.scalar("last");
              code.forVertices(v -> code.set(last, v));
            });
    Program stray =
        ProgramBuilder.build(
            "stray", code -> code.set(code.property("p").at(code.vertexCount()), code.source()));
    List<String> warnings = new ArrayList<>();
    Execution execution =
        new Emu().start(racy, Testbed.input(TRIANGLE), Rig.settings(""), warnings::add);
    execution.finish();

    assertThat(execution.answer().verified()).isFalse();
    assertThat(warnings).singleElement().asString().contains("the write of last", "may race");
    assertThatThrownBy(() -> Rig.run(stray, TRIANGLE, ""))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("used 3 as a vertex");
  }

  @Test
  void moreChannelsThanTheEngineHoldsAreBadInput() {
    assertThatThrownBy(
            () -> Rig.run("bfs", SKEWED, "emu.nodes=32 emu.nodelets=8 dram.channels=256"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("dram.channels (256, on each nodelet) must be at most 16384");
  }

  @Test
  void aGraphThatDoesNotFitIsBadInput() {
    assertThatThrownBy(() -> Rig.run("bfs", SKEWED, "emu.memory_size=1KB"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("raise emu.memory_size");
  }

  @Test
  void thePresetGivesTheRatesThatItWasFittedTo() {
    Settings preset = Rig.settings("");

    assertThat(Microbenchmarks.stream(preset, 1, 1, 512)).isCloseTo(7e6, withinPercentage(2));
    assertThat(Microbenchmarks.stream(preset, 1, 64, 1024)).isCloseTo(144e6, withinPercentage(2));
    assertThat(pingPong(preset, 1)).isCloseTo(0.6e6, withinPercentage(2));
    assertThat(pingPong(preset, 64)).isCloseTo(8.8e6, withinPercentage(2));
  }

  @Test
  void ratesFollowFromTheSettings() {
    // Two cores each issue a loop of 25 instructions for 24 bytes.
    assertThat(
            Microbenchmarks.stream(
                Rig.settings("emu.cores=2 gossamer.spawn_instructions=1"), 1, 64, 1024))
        .isCloseTo(2 * 24 * 150e6 / 25, withinPercentage(4));
    // Between nodes a context crosses two more crossbars, each in 26 flits and its latency.
    double near = 150e6 / pingPong(Rig.settings(""), 1);
    double far = 150e6 / pingPong(Rig.settings("emu.nodes=2 emu.nodelets=1"), 1);
    assertThat(far - near).isCloseTo(26 + 150 + 26 + 148, withinPercentage(1));
    // Each of 8 cores issues 17 instructions for an element of 16 bytes.
    assertThat(Microbenchmarks.pointerChase(Rig.settings(""), 16, 512, 256))
        .isBetween(0.7 * 8 * 16 * 150e6 / 17, 8 * 16 * 150e6 / 17);
  }

  private static double pingPong(Settings settings, int threads) {
    return Microbenchmarks.pingPong(settings, 1, threads, 1024).ratio("emu.migrations", "seconds");
  }
}
