package dev.margay.gpucore.internal.sm;

import dev.margay.traces.internal.Async;

/** The lines that a warp's asynchronous copies wait for, by group. Groups go round a ring. */
final class CopyGroups {
  /** In place of a group, for a prefetch. */
  static final int NONE = -1;

  private static final int GROUPS = 64;

  // Empty until the first copy, since most kernels have none.
  private int[] linesOut = {};
  private long[] arrivedAt = {};
  private int open;

  /** The group that new copies join. */
  int open() {
    return open;
  }

  void commit() {
    open = (open + 1) % GROUPS;
  }

  void await(int lines) {
    if (linesOut.length == 0) {
      linesOut = new int[GROUPS];
      arrivedAt = new long[GROUPS];
    }
    linesOut[open] += lines;
  }

  /** Takes a line, and returns whether it was its group's last. */
  boolean arrives(int group, long cycle) {
    arrivedAt[group] = Math.max(arrivedAt[group], cycle);
    return --linesOut[group] == 0;
  }

  /** The cycle in which {@code wait} is over, or {@link Long#MAX_VALUE} while a line is out. */
  long endOf(Async wait) {
    long end = 0;
    int youngest =
        wait.kind() == Async.Kind.WAIT_ALL ? 0 : Math.min(wait.pendingGroups(), GROUPS - 2) + 1;
    for (int age = youngest; age < linesOut.length; age++) {
      int group = Math.floorMod(open - age, GROUPS);
      end = Math.max(end, linesOut[group] > 0 ? Long.MAX_VALUE : arrivedAt[group]);
    }
    return end;
  }
}
