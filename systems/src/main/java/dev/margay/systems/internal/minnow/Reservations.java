package dev.margay.systems.internal.minnow;

/**
 * The entries of an engine's threadlet queue, as the paper's section 5.3.2 shares them out. Every
 * threadlet holds one from its making to its end, so it can always be switched out.
 *
 * <p>Prefetch threadlets may wait for credits that only the core's progress returns. So some
 * entries are set aside for the worklist, on which that progress depends: one for a fill, and a
 * quarter of the queue for spills.
 */
final class Reservations {
  private static final int SPILL_SHARE = 4;

  private final int entries;
  private final int forPrefetch;
  private int spills;
  private int prefetches;

  Reservations(int queueEntries) {
    entries = queueEntries - 1;
    forPrefetch = entries - queueEntries / SPILL_SHARE;
  }

  boolean reserveSpill() {
    boolean room = spills + prefetches < entries;
    spills += room ? 1 : 0;
    return room;
  }

  void releaseSpill() {
    spills--;
  }

  boolean hasSpills() {
    return spills > 0;
  }

  boolean hasRoomForPrefetch(int count) {
    return prefetches + count <= forPrefetch && spills + prefetches + count <= entries;
  }

  void reservePrefetch(int count) {
    prefetches += count;
  }

  void releasePrefetch(int count) {
    prefetches -= count;
  }
}
