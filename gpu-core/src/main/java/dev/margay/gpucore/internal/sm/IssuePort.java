package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.Counter;
import dev.margay.gpucore.WarpScheduler;

/** One scheduler of an SM: its warps, its arithmetic unit, and the account of its cycles. */
final class IssuePort {
  final long slots;
  final WarpScheduler policy;
  long arithmeticFreeAt;

  private final Counter[] cycles;
  private int activity = Activity.IDLE.ordinal();
  private long since;

  IssuePort(long slots, WarpScheduler policy, SmCounters counters) {
    this.slots = slots;
    this.policy = policy;
    cycles = counters.byActivity;
  }

  void chargeIssue(long now) {
    settle(now);
    cycles[Activity.ISSUED.ordinal()].increment();
    since = now + 1;
  }

  /** From {@code now}, or the next cycle if this one issued, cycles go to {@code ordinal}. */
  void chargeStall(int ordinal, long now) {
    // A tick may come after the last cycle of the launch, and must charge nothing.
    if (ordinal != activity) {
      settle(now);
      activity = ordinal;
    }
  }

  void lend(long end, int sign) {
    cycles[activity].add(sign * Math.max(0, end - since));
  }

  /** Charges the cycles before {@code end}. */
  void settle(long end) {
    long until = later(end, since);
    cycles[activity].add(until - since);
    since = until;
  }
}
