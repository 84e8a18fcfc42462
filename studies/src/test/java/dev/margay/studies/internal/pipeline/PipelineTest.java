package dev.margay.studies.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.SimulationException;
import dev.margay.gpucore.internal.Replayer.Monitor;
import dev.margay.studies.internal.Launches;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.Chunk;
import dev.margay.traces.internal.MemoryTrace;
import dev.margay.traces.internal.TraceSink;
import dev.margay.traces.internal.WarpTrace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipelineTest {
  private static final int BLOCK_BYTES = 10_000;
  private static final int QUEUE_BLOCKS = 10;
  private static final long NO_CAP = Long.MAX_VALUE;

  private final FakeReplayer replayer = new FakeReplayer();
  private final AtomicBoolean interrupted = new AtomicBoolean();
  private Runnable beforeEachBlock = () -> {};

  private record Warp(int chunks, long heapBytes) implements WarpTrace {
    @Override
    public Chunk chunk(int index) {
      throw new UnsupportedOperationException();
    }
  }

  private static BlockTrace block(long instructions) {
    return new BlockTrace(List.of(new Warp(0, BLOCK_BYTES)), instructions, instructions);
  }

  /** Each block of launch n has n + 1 instructions. */
  private Consumer<TraceSink> program(int launches, int blocks) {
    return sink -> {
      for (int launch = 0; launch < launches; launch++) {
        sink.begin(Launches.of(launch, "k", blocks, true));
        for (int i = 0; i < blocks; i++) {
          beforeEachBlock.run();
          sink.block(block(launch + 1));
        }
        sink.end();
      }
    };
  }

  private Pipeline pipeline(int jobs, Target... targets) {
    Control control = new Control(jobs, new Control.Observer() {}, interrupted::get);
    return new Pipeline(List.of(targets), control, QUEUE_BLOCKS * BLOCK_BYTES);
  }

  private Timing run(int jobs, Consumer<TraceSink> program) {
    return pipeline(jobs, replayer.target(NO_CAP)).stream(program).get(0);
  }

  private Timing replay(int jobs, Consumer<TraceSink> program) {
    MemoryTrace trace = new MemoryTrace();
    program.accept(trace);
    return pipeline(jobs, replayer.target(NO_CAP))
        .replay(trace.launches(), launch -> trace.open(launch.index()))
        .get(0);
  }

  private static void workUntilStopped(Monitor monitor) {
    while (monitor.proceed(0)) {
      LockSupport.parkNanos(100_000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void launchesComeOutInOrderWithTheirSums(int jobs) {
    for (Timing timing : List.of(run(jobs, program(4, 25)), replay(jobs, program(4, 25)))) {
      assertThat(timing.totals().asMap()).isEqualTo(Map.of("cycles", 250L, "seconds", 31.25));
      assertThat(timing.launches()).extracting(LaunchResult::index).containsExactly(0, 1, 2, 3);
      assertThat(timing.launches().get(2).stats())
          .isEqualTo(Map.of("cycles", 75L, "seconds", 9.375));
      assertThat(timing.launches()).allMatch(LaunchResult::complete);
      assertThat(timing.interrupted()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theEmulatorIsNeverMoreThanTheQueueAhead(int jobs) {
    AtomicLong made = new AtomicLong();
    AtomicLong lead = new AtomicLong();
    beforeEachBlock =
        () -> lead.accumulateAndGet(made.getAndIncrement() - replayer.blocksTaken.get(), Math::max);

    run(jobs, program(2, 2000));

    assertThat(replayer.blocksTaken).hasValue(4000);
    assertThat(lead.get()).isLessThanOrEqualTo(QUEUE_BLOCKS + jobs);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noMoreThreadsWorkAtOnceThanThereAreJobs(int jobs) {
    AtomicInteger working = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    beforeEachBlock =
        () -> {
          most.accumulateAndGet(working.incrementAndGet(), Math::max);
          LockSupport.parkNanos(200_000);
          working.decrementAndGet();
        };
    replayer.hook = (launch, block, monitor) -> beforeEachBlock.run();

    run(jobs, program(60, 2));

    assertThat(most.get()).isBetween(1, jobs);
  }

  @Test
  void independentLaunchesReplayAtOnce() {
    Phaser allThree = new Phaser(3);
    replayer.hook = (launch, block, monitor) -> allThree.arriveAndAwaitAdvance();

    run(3, program(3, 1));

    assertThat(replayer.events.subList(0, 3)).allMatch(event -> event.startsWith("begin"));
  }

  @Test
  void aJobThatIsLentStartsALaunchThatWaits() {
    AtomicInteger lent = new AtomicInteger();
    Phaser both = new Phaser(2);
    replayer.hook =
        (launch, block, monitor) -> {
          lent.set(1);
          both.arriveAndAwaitAdvance();
        };
    Control control = new Control(1, new Control.Observer() {}, () -> false, lent::get);
    new Pipeline(List.of(replayer.target(NO_CAP)), control).stream(program(2, 1));
    assertThat(replayer.events).startsWith("begin 0", "begin 1").hasSize(4);
  }

  @Test
  void dependentLaunchesReplayOneAfterAnother() {
    replayer.independent = false;
    replayer.hook = (launch, block, monitor) -> LockSupport.parkNanos(3_000_000);

    run(4, program(3, 1));

    assertThat(replayer.events)
        .containsExactly("begin 0", "end 0", "begin 1", "end 1", "begin 2", "end 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void oneEmulationFeedsSeveralReplaysAndACappedOneDoesNotHoldItUp(int jobs) {
    List<Timing> timings =
        pipeline(jobs, replayer.target(6), new FakeReplayer().target(NO_CAP)).stream(
            program(3, 100));

    assertThat(timings.get(0).totals().count("cycles")).isEqualTo(18);
    assertThat(timings.get(0).launches()).noneMatch(LaunchResult::complete);
    assertThat(timings.get(1).totals().count("cycles")).isEqualTo(600);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void theEarliestLaunchToFailIsReportedThoughALaterOneFailsSooner(int jobs) {
    replayer.hook =
        (launch, block, monitor) -> {
          LockSupport.parkNanos(launch == 1 ? 20_000_000 : 0);
          if (launch > 0) {
            throw new SimulationException("hang in " + launch);
          }
        };

    assertThatThrownBy(() -> run(jobs, program(4, 1))).hasMessage("hang in 1");
    assertThatThrownBy(() -> replay(jobs, program(4, 1))).hasMessage("hang in 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aFailedReplayEndsTheTimingOfLaterLaunches(int jobs) {
    replayer.hook =
        (launch, block, monitor) -> {
          if (launch == 0) {
            throw new SimulationException("hang");
          }
          workUntilStopped(monitor);
        };

    assertThatThrownBy(() -> run(jobs, program(500, 2))).hasMessage("hang");
    assertThat(replayer.events).hasSizeLessThanOrEqualTo(jobs);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aFaultIsReportedRatherThanAFailedReplayAndWaitsForNoReplay(int jobs) {
    replayer.hook =
        (launch, block, monitor) -> {
          throw new SimulationException("hang");
        };
    Consumer<TraceSink> fault =
        sink -> {
          throw new SimulationException("fault");
        };
    assertThatThrownBy(() -> run(jobs, program(50, 20).andThen(fault))).hasMessage("fault");

    replayer.hook = (launch, block, monitor) -> workUntilStopped(monitor);
    assertThatThrownBy(() -> run(jobs + 1, program(1, 1).andThen(fault))).hasMessage("fault");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aFaultInMidLaunchEndsTheReplayThatWaitsForItsBlocks(int jobs) {
    AtomicInteger blocks = new AtomicInteger();
    beforeEachBlock =
        () -> {
          if (blocks.incrementAndGet() > 55) {
            throw new SimulationException("fault");
          }
        };

    assertThatThrownBy(() -> run(jobs, program(2, 40))).hasMessage("fault");
    assertThat(replayer.blocksTaken.get()).isBetween(55L - 2 * QUEUE_BLOCKS, 55L);
  }

  @Test
  void aLaunchThatCannotFitIsRefusedBeforeATraceIsTimed() {
    replayer.launchTooLarge = 2;

    assertThatThrownBy(() -> replay(1, program(3, 1))).hasMessage("does not fit");
    assertThat(replayer.events).isEmpty();
    assertThatThrownBy(() -> run(2, program(3, 1))).hasMessage("does not fit");
  }

  @Test
  void runningOutOfMemoryEndsEarlierLaunchesToo() {
    replayer.hook =
        (launch, block, monitor) -> {
          if (launch == 1) {
            throw new OutOfMemoryError();
          }
          workUntilStopped(monitor);
        };

    assertThatThrownBy(() -> replay(2, program(2, 1))).isInstanceOf(OutOfMemoryError.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void anInterruptionKeepsTheStatisticsSoFar(int jobs) {
    replayer.independent = false;
    replayer.hook =
        (launch, block, monitor) -> {
          if (launch == 1 && block == 4) {
            interrupted.set(true);
            workUntilStopped(monitor);
          }
        };

    Timing timing = run(jobs, program(Integer.MAX_VALUE, 30));

    assertThat(timing.interrupted()).isTrue();
    assertThat(timing.totals().count("cycles")).isEqualTo(30 + 5 * 2);
    assertThat(timing.launches()).extracting(LaunchResult::complete).containsExactly(true, false);
  }

  @Test
  void anInterruptionDoesNotWaitForAProgramThatIgnoresIt() {
    Phaser never = new Phaser(2);
    CountDownLatch returned = new CountDownLatch(1);
    Consumer<TraceSink> deaf =
        sink -> {
          sink.begin(Launches.of(0, "k", 2, true));
          interrupted.set(true);
          never.arriveAndAwaitAdvance();
          returned.countDown();
        };

    assertThat(run(1, deaf).interrupted()).isTrue();
    assertThat(returned.getCount()).isOne();
    never.arrive();
  }
}
