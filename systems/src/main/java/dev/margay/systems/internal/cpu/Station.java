package dev.margay.systems.internal.cpu;

/**
 * The reservation station. An instruction books the cycle of its start as soon as its operands'
 * times are known, and holds its entry until then.
 */
final class Station {
  private final Calendar issue;

  /** The starts that are booked. Those that are over are weeded out when room is short. */
  private final long[] starts;

  private int booked;
  private int held;

  Station(int capacity, int issueWidth) {
    issue = new Calendar(issueWidth);
    starts = new long[capacity];
  }

  /** Whether an entry is known to be free in {@code cycle}. The cycles asked about never fall. */
  boolean hasRoom(long cycle) {
    if (held == starts.length) {
      int kept = 0;
      for (int i = 0; i < booked; i++) {
        long start = starts[i];
        starts[kept] = start;
        kept += (int) ((cycle - start) >>> (Long.SIZE - 1));
      }
      held -= booked - kept;
      booked = kept;
    }
    return held < starts.length;
  }

  void enter() {
    held++;
  }

  /** Books the start of an instruction that has entered. */
  long book(long readyAt, long now) {
    long start = issue.book(readyAt, now);
    starts[booked++] = start;
    return start;
  }

  /** The next cycle in which an entry of a full station is known to come free. */
  long nextRelease() {
    long next = Window.UNKNOWN;
    for (int i = 0; i < booked; i++) {
      next = Math.min(next, starts[i]);
    }
    return next;
  }
}
