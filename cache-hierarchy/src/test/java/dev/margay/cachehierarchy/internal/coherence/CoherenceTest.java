package dev.margay.cachehierarchy.internal.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.margay.cachehierarchy.internal.CoherentCache.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CoherenceTest {
  private static final int SEEDS = 60;

  private static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new AssertionError(invariant);
    }
  }

  /** What holds after every cycle and, if {@code quiet}, what holds only when nothing moves. */
  private static void check(RandomSharing system, long address, boolean quiet) {
    long holders = 0;
    int writers = 0;
    boolean dirty = false;
    for (int core = 0; core < system.fabric.cores.size(); core++) {
      State l1 = system.fabric.cores.get(core).l1().stateOf(address);
      State l2 = system.fabric.cores.get(core).l2().stateOf(address);
      require(l1 == State.INVALID || l2 != State.INVALID, "L2 includes L1");
      require(!l1.writable() || l2.writable(), "L1 may write only what L2 may");
      holders |= l2 == State.INVALID ? 0 : 1L << core;
      writers += l2.writable() ? 1 : 0;
      dirty |= l1 == State.MODIFIED || l2 == State.MODIFIED;
    }
    require(writers == 0 || Long.bitCount(holders) == 1, "one writer or many readers");
    Directory home = system.fabric.directories.get(system.fabric.homes.partOf(address));
    Directory.Entry entry = home.entryOf(address);
    State l3 = home.l3().stateOf(address);
    if (holders != 0 && (entry == null || !entry.isBusy())) {
      require(entry != null && (holders & ~entry.holders) == 0, "the directory knows every copy");
      require(entry.owned == (writers == 1), "the directory knows who may write");
      require(l3 != State.INVALID, "L3 includes L2");
    }
    if (quiet) {
      require(entry == null ? holders == 0 : entry.holders == holders, "the directory is exact");
      require(entry == null || (!entry.isBusy() && holders != 0), "every transaction ends");
      require(
          dirty || l3 == State.MODIFIED || !system.unsaved.contains(address), "no write is lost");
    }
  }

  private static void runChecked(RandomSharing system) {
    for (boolean quiet = false; !quiet; ) {
      quiet = system.engine.runUntil(system.engine.now() + 1);
      for (int line = 0; line < system.lines; line++) {
        check(system, 64L * line, quiet);
      }
    }
  }

  @Test
  void theInvariantsHoldInEveryCycleAndEveryRequestIsAnswered() {
    Map<String, Double> totals = new HashMap<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomSharing system = new RandomSharing(seed, true);

      runChecked(system);

      assertThat(system.answers).hasSize(system.fabric.cores.size() * RandomSharing.ACCESSES);
      assertThat(system.pool.outstanding()).isZero();
      system
          .statistics
          .snapshot()
          .asMap()
          .forEach((name, value) -> totals.merge(name, value.doubleValue(), Double::sum));
    }
    for (String event : List.of("transfers", "recalls", "queued", "invalidates", "puts")) {
      assertThat(totals.get("coherence." + event)).as(event).isGreaterThan(1000);
    }
    assertThat(totals.get("coherence.forwards"))
        .as("some forwards cross an eviction")
        .isGreaterThan(totals.get("coherence.transfers") + 100);
  }

  @Test
  void sleepingChangesNothing() {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      RandomSharing sleeping = new RandomSharing(seed, true);
      RandomSharing waking = new RandomSharing(seed, false);

      sleeping.engine.drain();
      waking.engine.drain();

      assertThat(sleeping.answers).isEqualTo(waking.answers);
      assertThat(sleeping.statistics.snapshot().asMap())
          .isEqualTo(waking.statistics.snapshot().asMap());
    }
  }

  @Test
  void theChecksFindCoresThatIgnoreInvalidations() {
    int caught = 0;
    for (int seed = 0; seed < 20; seed++) {
      RandomSharing system = new RandomSharing(seed, true);
      system.fabric.cores.forEach(core -> core.ignoresInvalidations = true);

      Throwable failure = catchThrowable(() -> runChecked(system));

      if (failure != null) {
        assertThat(failure).hasMessageMatching("one writer.*|the directory knows every copy");
        caught++;
      }
    }
    // The smallest caches may evict every shared line before its invalidation comes.
    assertThat(caught).isGreaterThanOrEqualTo(15);
  }
}
