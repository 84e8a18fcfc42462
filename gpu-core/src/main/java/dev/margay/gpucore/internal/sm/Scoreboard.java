package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.earlier;
import static dev.margay.engine.internal.time.Times.later;

import dev.margay.traces.internal.Async;

/** When each of one warp's registers is written, and whether by memory or by arithmetic. */
final class Scoreboard {
  /** The entry of a register whose load is still out. */
  static final long PENDING = 1L << 62 | 1;

  /** {@link #lastNeeded} reads this many entries at once. */
  static final int ENTRIES_AT_ONCE = 4;

  /**
   * An entry is the cycle, doubled, plus one for memory, so the greatest is the one to wait for.
   * The first result of a load that is out has {@link #PENDING} plus the number of lines still to
   * come.
   */
  private final long[] entries;

  private final int fence;
  private final CopyGroups copies = new CopyGroups();
  private int loadsOut;
  private long latest;

  Scoreboard(int registers, int fence) {
    entries = new long[registers];
    this.fence = fence;
  }

  static long cycleOf(long entry) {
    return entry >> 1;
  }

  static Activity causeOf(long entry) {
    return (entry & 1) != 0 ? Activity.MEMORY : Activity.DEPENDENCE;
  }

  int size() {
    return entries.length;
  }

  long entry(int register) {
    return earlier(entries[register], PENDING);
  }

  /** The entry of the last register that {@code operation} needs. */
  long lastNeeded(Operation operation) {
    int[] operands = operation.operands;
    long last = entries[fence];
    int at = 0;
    do {
      last = later(last, later(entries[operands[at]], entries[operands[at + 1]]));
      last = later(last, later(entries[operands[at + 2]], entries[operands[at + 3]]));
      at += ENTRIES_AT_ONCE;
    } while (at < operands.length);
    if (operation.waitsForCopies) {
      long end = copies.endOf(operation.async);
      last = later(last, end == Long.MAX_VALUE ? PENDING : end << 1 | 1);
    }
    return earlier(last, PENDING);
  }

  /** The entry of the last write of all. After it, the next warp finds every register ready. */
  long lastOfAll() {
    return loadsOut > 0 ? PENDING : latest;
  }

  void computedAt(Operation operation, long cycle) {
    write(operation, cycle << 1);
    if (operation.async.kind() == Async.Kind.COMMIT) {
      copies.commit();
    }
  }

  /** The group that the lines of {@code operation} belong to, if it issues now. */
  int copyGroup(Operation operation) {
    return operation.async.kind() == Async.Kind.COPY ? copies.open() : CopyGroups.NONE;
  }

  void loadedAt(Operation operation, long cycle) {
    write(operation, cycle << 1 | 1);
  }

  void awaitLines(Operation operation, int lines) {
    if (operation.detached) {
      loadsOut += lines;
      copies.await(copyGroup(operation) == CopyGroups.NONE ? 0 : lines);
      return;
    }
    for (int register : operation.results) {
      entries[register] = PENDING;
    }
    entries[operation.results[0]] += lines;
    loadsOut++;
  }

  /** Takes one line of a load, and returns whether it was the last. */
  boolean lineArrives(Operation operation, int copyGroup, long cycle) {
    if (operation.detached) {
      latest = later(latest, cycle << 1 | 1);
      loadsOut--;
      return (copyGroup != CopyGroups.NONE && copies.arrives(copyGroup, cycle)) || loadsOut == 0;
    }
    if (--entries[operation.results[0]] > PENDING) {
      return false;
    }
    loadsOut--;
    loadedAt(operation, cycle);
    return true;
  }

  private void write(Operation operation, long entry) {
    for (int register : operation.results) {
      entries[register] = entry;
      latest = later(latest, entry);
    }
  }
}
