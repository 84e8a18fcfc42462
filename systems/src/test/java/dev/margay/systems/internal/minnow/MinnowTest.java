package dev.margay.systems.internal.minnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.Testbed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MinnowTest {
  private static final Minnow MACHINE = new Minnow();
  private static final Testbed TESTBED = new Testbed(MACHINE);
  private static final String SMALL =
      "minnow.cores=1 cpu.tiles=4 l1.size=1KB l2.size=8KB l3.size=64KB dram.channels=2 ";

  @TempDir Path folder;

  private static Counts run(Algorithm workload, String graph, String changes) {
    Execution execution =
        TESTBED.start(workload, Testbed.input(GraphSpec.of(graph).load()), SMALL + changes);
    Counts counts = execution.finish();
    assertThat(execution.answer().verified()).isTrue();
    return counts;
  }

  private String star(int leaves) throws IOException {
    Iterable<String> arcs = IntStream.rangeClosed(1, leaves).mapToObj(i -> "0 " + i)::iterator;
    return Files.write(folder.resolve("star.txt"), arcs).toString();
  }

  private static String any(Random random, String key, Object... values) {
    return key + "=" + values[random.nextInt(values.length)] + " ";
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyMachineGivesTheAnswerLosesNoTaskAndMaySleep(int seed) {
    Random r = new Random(seed * 7919L);
    Algorithm workload = MACHINE.workloads().get(seed % 8);
    String mode = new String[] {"prefetch", "software", "offload", "prefetch"}[seed / 8 % 4];
    String graph = new String[] {"rmat:5,degree=6", "grid:36", "bipartite:40"}[r.nextInt(3)];
    String changes =
        "pagerank.tolerance=0.1 operator.closure_vertices=8 minnow.mode=%s ".formatted(mode)
            + any(r, "minnow.cores", 1, 3, 4)
            + any(r, "minnow.credits", 1, 4, 32)
            + any(r, "minnow.refill_below=1 minnow.local_queue", 1, 4, 64)
            + any(r, "minnow.threadlet_queue", 4, 7, 128)
            + any(r, "minnow.threadlet_order", "fifo", "needed-first")
            + any(r, "minnow.task_threadlets", 1, 4, 64)
            + any(r, "cpu.lookahead_cycles", 0, 32)
            + any(r, "minnow.load_buffer", 2, 32)
            + any(r, "minnow.flush_every", 0, 1, 5)
            + any(r, "worklist.policy", "auto", "obim", "fifo", "lifo")
            + any(r, "worklist.bucket_shift", "auto", 0)
            + any(r, "worklist.chunk_tasks", 1, 3, 32)
            + any(r, "worklist.group_cores", 1, 2, 8)
            + any(r, "task.split_edges", 2, 10000)
            + any(r, "task.skip_stale", true, false)
            + any(r, "minnow.speculative_dequeue", true, false)
            + any(r, "worklist.backoff_cycles", 0, 200)
            + any(r, "cpu.fences", true, false)
            + any(r, "l2.queue", 1, 16);

    Counts counts = run(workload, graph, changes);

    assertThat(counts.count("tasks")).isEqualTo(counts.count("worklist.pushes"));
    assertThat(counts.count("minnow.filled_tasks")).isEqualTo(counts.count("minnow.spills"));
    assertThat(counts.count("prefetch.issued")).isEqualTo(counts.count("minnow.prefetches"));
    assertThat(counts.count("prefetch.dropped")).isZero();
    assertThat(counts.asMap())
        .allSatisfy((name, value) -> assertThat(value.doubleValue()).as(name).isNotNegative());
    assertThat(run(workload, graph, changes + "engine.skip_idle=false").asMap())
        .isEqualTo(counts.asMap());
  }

  @Test
  void aTaskCostsWhatItsListingSays() throws IOException {
    Counts counts = run(Algorithm.BFS, star(3), "minnow.mode=offload");

    // A task: 12 to enter, 2 for its label, 2 for its edges' range, 1 for the offer, 4 to test its
    // size, 7 to start the loop and 7 to leave. An edge that lowers a label: 11, and 4 more.
    long other = counts.count("cpu.worklist_instructions") + counts.count("cpu.idle_instructions");
    assertThat(counts.count("instructions") - other).isEqualTo(4 * 35 + 3 * 15);
    assertThat(counts.count("cpu.atomics")).isEqualTo(3);
    assertThat(counts.count("cpu.delinquent_loads")).isEqualTo(4 + 2 * 3);
    assertThat(counts.value("work_efficiency")).isEqualTo(1);
  }

  @Test
  void theSourceStaysLocalAndTheNextLevelSpills() throws IOException {
    Counts counts = run(Algorithm.BFS, star(3), "minnow.mode=offload");

    assertThat(counts.count("minnow.local_enqueues")).isEqualTo(1);
    assertThat(counts.count("minnow.spills")).isEqualTo(3);
    // Init, four enqueues, five dequeues and done.
    assertThat(counts.count("cpu.calls")).isEqualTo(11);
  }

  @Test
  void aHubEndsWithOneCreditAndTheSmallestQueues() throws IOException {
    Counts counts =
        run(
            Algorithm.BFS,
            star(3000),
            "minnow.credits=1 minnow.threadlet_queue=4 minnow.load_buffer=2 task.split_edges=9999999");

    assertThat(counts.count("tasks")).isEqualTo(3001);
    assertThat(counts.count("minnow.prefetches")).isGreaterThan(3000);
  }

  @Test
  void aHubIsSplitIntoParts() throws IOException {
    Counts counts = run(Algorithm.BFS, star(250), "minnow.cores=4 task.split_edges=100");

    assertThat(counts.count("tasks")).isEqualTo(251 + 2);
    assertThat(counts.count("edge_visits")).isEqualTo(250);
  }

  @Test
  void theFourPartsOfAHubRunOnFourCores() throws IOException {
    String star = star(4000);
    String offload = "minnow.mode=offload minnow.cores=4 ";
    Counts split = run(Algorithm.BFS, star, offload + "task.split_edges=1000");

    assertThat(split.value("breakdown.idle")).isLessThan(0.1);
    assertThat(split.value("cycles"))
        .isLessThan(0.6 * run(Algorithm.BFS, star, offload).value("cycles"));
  }

  @Test
  void creditsDecideHowManyMissesPrefetchingHides() {
    Counts none = run(Algorithm.BFS, "regular:1k", "minnow.mode=offload");
    Counts one = run(Algorithm.BFS, "regular:1k", "minnow.credits=1");
    Counts enough = run(Algorithm.BFS, "regular:1k", "minnow.credits=16");
    Counts tooMany = run(Algorithm.BFS, "regular:1k", "minnow.credits=1000");

    assertThat(none.count("prefetch.issued")).isZero();
    assertThat(enough.value("l2.mpki")).isLessThan(none.value("l2.mpki") / 3);
    assertThat(enough.count("cycles")).isLessThan(one.count("cycles"));
    assertThat(enough.value("minnow.prefetch_efficiency")).isGreaterThan(0.95);
    assertThat(tooMany.value("minnow.prefetch_efficiency")).isLessThan(0.9);
  }

  @Test
  void laterTasksDoNotHoldTheCreditsOfAHubBeforeThem() throws IOException {
    // The source has 40 neighbours. The first is a hub, and each other has one neighbour.
    Stream<String> arcs =
        Stream.concat(
            IntStream.rangeClosed(1, 40)
                .boxed()
                .flatMap(i -> Stream.of("0 " + i, i + " " + (40 + i))),
            IntStream.range(100, 2100).mapToObj(i -> "1 " + i));
    String graph = Files.write(folder.resolve("hub.txt"), arcs.toList()).toString();
    Input input = Input.of(GraphSpec.of(graph).load(), OptionalLong.of(0));

    Counts counts = Testbed.checked(TESTBED.start(Algorithm.BFS, input, SMALL));

    // The hub's edges alone are 500 lines, and their targets 1,000.
    assertThat(counts.count("l2.misses") - counts.count("l2.unit_misses")).isLessThan(150);
    assertThat(counts.value("l2.core_mpki")).isLessThan(150_000 / counts.value("instructions"));
  }

  @Test
  void lookingAheadInL1HardlyChangesTheTime() {
    Counts exact = run(Algorithm.BFS, "regular:1k", "minnow.mode=software cpu.lookahead_cycles=0");
    Counts usual = run(Algorithm.BFS, "regular:1k", "minnow.mode=software");

    assertThat(usual.count("instructions")).isEqualTo(exact.count("instructions"));
    assertThat(usual.value("cycles")).isCloseTo(exact.value("cycles"), withinPercentage(1));
  }

  @Test
  void tasksOverlapOnlyIfTheirDequeuesAreSpeculative() {
    Counts inOrder = run(Algorithm.BFS, "regular:1k", "minnow.mode=offload");
    Counts ahead =
        run(Algorithm.BFS, "regular:1k", "minnow.mode=offload minnow.speculative_dequeue=true");

    assertThat(ahead.value("cycles")).isLessThan(0.95 * inOrder.value("cycles"));
  }

  @Test
  void theCoreServesItsEnginesTlbMisses() {
    Counts counts = run(Algorithm.BFS, "regular:512", "tlb.page_size=4KB");

    assertThat(counts.count("minnow.tlb_misses")).isPositive();
    assertThat(counts.count("tlb.exceptions")).isPositive();
  }

  @Test
  void oneSharedQueueOfSingleTasksIsContended() {
    String software = "minnow.mode=software minnow.cores=4 worklist.policy=fifo ";
    Counts single = run(Algorithm.BFS, "regular:512", software + "worklist.chunk_tasks=1");
    Counts chunked = run(Algorithm.BFS, "regular:512", software + "worklist.chunk_tasks=16");

    assertThat(single.count("worklist.lock_failures"))
        .isGreaterThan(10 * chunked.count("worklist.lock_failures"));
    assertThat(single.value("worklist.cycles_per_operation"))
        .isGreaterThan(3 * chunked.value("worklist.cycles_per_operation"));
    assertThat(Testbed.sum(single, "core.cycles.")).isEqualTo(4 * single.count("cycles"));
  }

  @Test
  void theOrderOfTasksChangesTheWork() {
    String graph = "grid:256";
    Counts ordered = run(Algorithm.SSSP, graph, "minnow.mode=software worklist.bucket_shift=4");
    Counts stacked = run(Algorithm.SSSP, graph, "minnow.mode=software worklist.policy=lifo");

    assertThat(stacked.count("tasks")).isGreaterThan(3 * ordered.count("tasks"));
    assertThat(stacked.count("serial_work")).isEqualTo(ordered.count("serial_work"));
  }

  @Test
  void anAbsurdWakeUpLatencyIsRefused() {
    assertThatThrownBy(() -> run(Algorithm.BFS, "grid:4", "minnow.wake_up_latency=1001"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("minnow.wake_up_latency");
  }

  @Test
  void twoPrefetchersAtOnceAreRefused() {
    assertThatThrownBy(() -> run(Algorithm.BFS, "grid:4", "prefetch.policy=stride"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("minnow.mode");
  }
}
