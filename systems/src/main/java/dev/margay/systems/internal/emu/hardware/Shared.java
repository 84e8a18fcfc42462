package dev.margay.systems.internal.emu.hardware;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;

/**
 * What the nodelets of a machine have in common.
 *
 * @param frames a replicated word that stands for the stack frames on which threads sync
 * @param onMark is called when the kernel begins
 */
record Shared(
    Engine engine,
    EmuSettings settings,
    Statistics statistics,
    RequestPool pool,
    GlobalMemory memory,
    long frames,
    Threads threads,
    Runnable onMark) {

  static final String RUN_QUEUE = "run_queue";
  static final String MIGRATION_QUEUE = "migration_queue";
  static final String SERVICE_QUEUE = "service_queue";

  /** Declares a queue's occupancy, and gives the counter of the cycles that entries spend in it. */
  Counter occupancy(String queue) {
    String words = queue.replace('_', ' ');
    String waits = "emu." + queue + ".wait_cycles";
    Counter counter =
        statistics.counter(waits, "cycles in a " + words + ", over all that passed through one");
    int nodelets = settings.nodelets();
    statistics.derive(
        "emu." + queue + ".occupancy",
        "mean entries in a nodelet's " + words,
        counts -> counts.ratio(waits, "cycles") / nodelets);
    return counter;
  }
}
