package dev.margay.systems.internal.cpu;

import java.util.Arrays;

/**
 * Things to do in known cycles, soonest first, and among equals in the order of adding. There are
 * few, and their times mostly come in order, so a sorted array beats a heap.
 */
final class Agenda {
  /** A cycle, then its item. */
  private long[] entries = new long[16];

  private int head;
  private int tail;
  private long nextCycle = Window.UNKNOWN;

  void add(long cycle, long item) {
    if (tail == entries.length) {
      entries = Arrays.copyOfRange(entries, head, head + Math.max(tail, 2 * (tail - head)));
      tail -= head;
      head = 0;
    }
    int at = tail;
    for (; at > head && entries[at - 2] > cycle; at -= 2) {
      entries[at] = entries[at - 2];
      entries[at + 1] = entries[at - 1];
    }
    entries[at] = cycle;
    entries[at + 1] = item;
    tail += 2;
    nextCycle = Math.min(nextCycle, cycle);
  }

  long nextCycle() {
    return nextCycle;
  }

  /** Removes the first. */
  long take() {
    long item = entries[head + 1];
    head += 2;
    if (head == tail) {
      head = 0;
      tail = 0;
      nextCycle = Window.UNKNOWN;
    } else {
      nextCycle = entries[head];
    }
    return item;
  }
}
