package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ATOMIC;
import static dev.margay.systems.internal.cpu.Instruction.FENCE;

import dev.margay.engine.Counter;

/** Charges each cycle of a core to what its oldest instruction is at the cycle's end. */
final class Breakdown {
  private static final int TASK = Activity.TASK.ordinal();
  private static final int WORKLIST = Activity.WORKLIST.ordinal();

  private final CpuCounters counters;
  private final Window window;
  private final StoreQueue stores;
  private long lastRetired = Instruction.of(Instruction.COMPUTE, Activity.IDLE.ordinal(), 0);
  private long chargedTo;

  Breakdown(CpuCounters counters, Window window, StoreQueue stores) {
    this.counters = counters;
    this.window = window;
    this.stores = stores;
  }

  /** The oldest instruction, which is {@code word}, will retire in {@code cycle}. */
  void onRetirement(long word, long cycle) {
    if (cycle > chargedTo) {
      chargeOldest(cycle);
    }
    lastRetired = word;
    int activity = Instruction.activity(word);
    if (activity != TASK) {
      (activity == WORKLIST ? counters.worklistInstructions : counters.idleInstructions)
          .increment();
    }
  }

  /** Charges the cycles before {@code cycle}, which must have come. */
  void chargeUntil(long cycle, long stalledUntil, int sourceActivity) {
    if (window.isEmpty()) {
      chargeGap(cycle, stalledUntil, sourceActivity);
    } else {
      chargeOldest(cycle);
    }
  }

  private void chargeOldest(long until) {
    int slot = window.oldest();
    long word = window.word(slot);
    if (window.dispatchedAt(slot) > chargedTo) {
      chargeGap(
          Math.min(until, window.dispatchedAt(slot)),
          window.stalledUntil(slot),
          Instruction.activity(word));
    }
    int kind = Instruction.kind(word);
    if (kind == ATOMIC || kind == FENCE) {
      charge(word, counters.store, until);
    } else if (Instruction.is(word, Instruction.MISSED)) {
      charge(word, counters.useful, Math.min(until, window.startAt(slot)));
      charge(word, counters.loadMiss, until);
    } else {
      charge(word, counters.useful, until);
    }
  }

  /**
   * With no instruction, the core recovers from a stall, then drains its stores, then sleeps. A
   * sleep within a worklist operation stands for spinning on a lock.
   */
  private void chargeGap(long until, long stalledUntil, int nextActivity) {
    charge(lastRetired, counters.useful, Math.min(until, stalledUntil));
    charge(stores.lastRetired(), counters.store, Math.min(until, stores.drainedAt()));
    charge(nextActivity == WORKLIST ? counters.worklist : counters.idle, until);
  }

  private void charge(long word, Counter inTask, long until) {
    int activity = Instruction.activity(word);
    charge(
        activity == TASK ? inTask : activity == WORKLIST ? counters.worklist : counters.idle,
        until);
  }

  private void charge(Counter part, long until) {
    if (until > chargedTo) {
      part.add(until - chargedTo);
      chargedTo = until;
    }
  }
}
