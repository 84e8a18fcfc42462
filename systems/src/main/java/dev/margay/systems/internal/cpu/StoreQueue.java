package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Window.UNKNOWN;

import java.util.Arrays;

/**
 * The stores from dispatch until they are in L1. Retired stores go to the cache in order, one a
 * cycle, and their misses overlap. They leave in order, as total store order demands.
 */
final class StoreQueue {
  /** One store. */
  static final class Entry {
    final int index;
    long handle;
    long word;
    long address;

    /** When its next step may be taken: its access or, once that has ended, its leaving. */
    long readyAt;

    /** Whether it has had its one chance to be looked up ahead of its cycle. */
    boolean lookedAhead;

    private long leftAt = -1;

    /** The number of the store before it in its bucket. */
    private long older;

    Entry(int index) {
      this.index = index;
    }
  }

  private static final int WORD_SHIFT = 3;

  private final int capacity;
  private final Entry[] ring;

  /** For each hash of a word's address, the number of the youngest store. */
  private final long[] youngest;

  // Stores are numbered in order. For these many, the cycle of each step is known.
  private long left;
  private long sent;
  private long retired;
  private long added;

  private long lastRetired;
  private long lastSentAt = -1;
  private long lastLeftAt = -1;

  StoreQueue(int capacity) {
    this.capacity = capacity;
    ring = new Entry[Integer.highestOneBit(2 * capacity - 1)];
    Arrays.setAll(ring, Entry::new);
    youngest = new long[ring.length];
    Arrays.fill(youngest, Long.MIN_VALUE);
  }

  /** From when there is room for another. */
  long roomAt(long now) {
    return hasGone(added - capacity, now) ? now : at(added - capacity).leftAt;
  }

  void add(long handle, long word, long address) {
    Entry entry = at(added);
    entry.handle = handle;
    entry.word = word;
    entry.address = address;
    entry.lookedAhead = false;
    entry.leftAt = UNKNOWN;
    int bucket = bucketOf(address);
    entry.older = youngest[bucket];
    youngest[bucket] = added++;
  }

  /** The handle of the youngest store to a word that is not known to leave by {@code cycle}. */
  long supplierOf(long address, long cycle) {
    long number = youngest[bucketOf(address)];
    if (hasGone(number, cycle)) {
      return InstructionStream.NONE;
    }
    for (; number >= added - capacity && at(number).leftAt > cycle; number = at(number).older) {
      if (at(number).address >>> WORD_SHIFT == address >>> WORD_SHIFT) {
        return at(number).handle;
      }
    }
    return InstructionStream.NONE;
  }

  /** The oldest store that has yet to retire will do so in {@code cycle}. */
  void retire(long cycle) {
    Entry entry = at(retired++);
    entry.readyAt = cycle + 1;
    lastRetired = entry.word;
  }

  /** The {@link Instruction} of that store. */
  long lastRetired() {
    return lastRetired;
  }

  /** When a retired store goes to L1 next. */
  long nextSendAt() {
    return sent < retired ? Math.max(at(sent).readyAt, lastSentAt + 1) : UNKNOWN;
  }

  Entry nextToSend() {
    return at(sent);
  }

  /** That store goes to L1 in {@code cycle}. After a miss, its answer sets its {@code readyAt}. */
  void send(long cycle, boolean hits) {
    at(sent++).readyAt = hits ? cycle : UNKNOWN;
    lastSentAt = cycle;
  }

  /** Whether the cycle in which the oldest store leaves has become known. */
  boolean mayLeave() {
    return left < sent && at(left).readyAt != UNKNOWN;
  }

  /** Takes out the oldest store, in the cycle that is then {@link #lastLeftAt}. */
  Entry leave() {
    Entry entry = at(left++);
    lastLeftAt = Math.max(lastLeftAt, entry.readyAt);
    entry.leftAt = lastLeftAt;
    return entry;
  }

  long lastLeftAt() {
    return lastLeftAt;
  }

  /** When all the stores that have retired will have left. */
  long drainedAt() {
    return left == retired ? lastLeftAt : UNKNOWN;
  }

  Entry at(long number) {
    return ring[(int) number & (ring.length - 1)];
  }

  /** Mostly tells that a store has left by {@code cycle}, without reading its entry. */
  private boolean hasGone(long number, long cycle) {
    return number < left && lastLeftAt <= cycle;
  }

  private int bucketOf(long address) {
    return (int) (address >>> WORD_SHIFT) & (youngest.length - 1);
  }
}
