package dev.margay.systems.internal.tm;

import static dev.margay.systems.internal.Algorithm.BFS;
import static dev.margay.systems.internal.Algorithm.CC;
import static dev.margay.systems.internal.Algorithm.EXPLORATION;
import static dev.margay.systems.internal.Algorithm.SSSP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.margay.engine.BadInputException;
import dev.margay.engine.SimulationException;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Testbed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FpgaTmTest {
  /** Each of two neighbours locks itself and then asks for the other. */
  private static final String DUEL =
      "tm.threads=2 tm.engine_threads=1 tm.versioning=eager operator.form=relax"
          + " engine.watchdog_cycles=50000 worklist.policy=fifo worklist.slices=8"
          + " worklist.balancing=false work_cache.mode=perfect ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tm.versioning=none",
        "tm.versioning=eager operator.form=relax",
        "tm.versioning=lazy operator.form=relax ast.ways=4"
      })
  void aStarEndsAt512Threads(String mode) {
    Counts counts = Rig.run(CC, Rig.star(600), "tm.threads=512 throttle.interval=256 " + mode);

    assertThat(counts.value("tm.fpgas")).isEqualTo(4);
    assertThat(counts.value("tm.aborts")).isPositive();
    assertThat(counts.count("thread.cycles.throttled")).isPositive();
  }

  @Test
  void concurrencyControlEndsALivelock() {
    assertThatThrownBy(() -> Rig.run(CC, Rig.star(1), DUEL + "throttle.threshold=1"))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("livelock");

    assertThat(Rig.run(CC, Rig.star(1), DUEL).count("thread.cycles.throttled")).isPositive();
  }

  @Test
  void oneLongTransactionIsNoLivelock() {
    Counts counts = Rig.run(BFS, Rig.star(100), "tm.threads=1 engine.watchdog_cycles=1000");

    assertThat(counts.count("tm.commits")).isEqualTo(201);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "tm.threads=300 throttle.interval=64 throttle.threshold=0.02 throttle.step=8",
        "tm.threads=40 tm.versioning=eager operator.form=relax throttle.interval=200 l2.mode=on",
        "tm.versioning=lazy ast.ways=2 worklist.policy=lifo tm.scratchpad_size=16 network.queue=1"
            + " worklist.queue=1 work_cache.size=1KB work_cache.mshrs=1 dram.input_entries=1"
      })
  void sleepingChangesNoStatistic(String changes) {
    Input input = Rig.generated("rmat:6,degree=6");

    Counts asleep = Rig.run(CC, input, changes);

    assertThat(Rig.run(CC, input, changes + " engine.skip_idle=false").asMap())
        .isEqualTo(asleep.asMap());
  }

  @Test
  void everyCycleOfEveryThreadIsAccountedFor() {
    Counts counts = Rig.run(SSSP, Rig.generated("grid:256"), "tm.threads=50");

    assertThat(Testbed.sum(counts, "thread.cycles.")).isEqualTo(50 * counts.count("cycles"));
  }

  @Test
  void oneThreadInOrderOfPriorityWastesNothingAndInAnotherOrderDoesBadWork() {
    Input input = Rig.generated("grid:256");

    Counts ordered = Rig.run(SSSP, input, "tm.threads=1 worklist.bucket_interval=1");
    Counts unordered = Rig.run(SSSP, input, "tm.threads=1 worklist.policy=fifo");

    assertThat(ordered.value("tm.aborts")).isZero();
    assertThat(ordered.count("tm.bad_work")).isZero();
    assertThat(ordered.count("tm.commits")).isEqualTo(1 + input.graph().arcs());
    assertThat(unordered.count("tm.bad_work")).isPositive();
    assertThat(unordered.count("tm.updates")).isEqualTo(256 + unordered.count("tm.bad_work"));
  }

  @Test
  void onlyTheRingBringsWorkToTheSecondSlice() {
    Input input = Rig.generated("regular:2k");

    assertThat(Rig.run(EXPLORATION, input, "worklist.balancing=false").value("tm.active_threads"))
        .isLessThanOrEqualTo(64);
    assertThat(Rig.run(EXPLORATION, input, "").value("tm.active_threads")).isGreaterThan(80);
  }

  @ParameterizedTest
  @CsvSource({
    "ast.ways=2, set ast.ways=1",
    "operator.form=relax, needs cautious transactions",
    "tm.threads=512 tm.engine_threads=8, needs 8 FPGAs",
    "tm.threads=513, the most is 512",
    "worklist.slices=9, no engine to feed",
    "ast.size=4, at least 5",
    "work_cache.size=256, at least 512",
    "l2.mode=on l2.size=64, at least 512"
  })
  void whatCannotWorkIsRefusedWithItsCureBeforeAnyRun(String changes, String message) {
    assertThatThrownBy(() -> Rig.MACHINE.check(SSSP, Rig.settings(changes)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
