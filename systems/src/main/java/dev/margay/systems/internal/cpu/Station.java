package dev.margay.systems.internal.cpu;

/**
 * The reservation station. An instruction books the cycle of its start as soon as its operands'
 * times are known, and holds its entry until then.
 */
final class Station {
  private final Calendar issue;
  private final int capacity;
  private int unbooked;

  /** No fewer than the entries in use. Those that have started are taken off when room is short. */
  private int held;

  Station(int capacity, int issueWidth) {
    this.capacity = capacity;
    issue = new Calendar(issueWidth);
  }

  /** Whether an entry is known to be free in {@code cycle}. The cycles asked about never fall. */
  boolean hasRoom(long cycle) {
    if (held == capacity) {
      held = unbooked + issue.countAfter(cycle);
    }
    return held < capacity;
  }

  void enter() {
    held++;
    unbooked++;
  }

  /** Books the start of an instruction that has entered. */
  long book(long readyAt, long now) {
    unbooked--;
    return issue.book(readyAt, now);
  }

  /** When an entry is known to come free, if there is none in {@code cycle}. */
  long nextRelease(long cycle) {
    return issue.firstAfter(cycle);
  }
}
