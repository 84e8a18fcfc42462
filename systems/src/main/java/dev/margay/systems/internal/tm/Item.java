package dev.margay.systems.internal.tm;

/** A work item on its way to or from a slice. */
final class Item {
  static final int FOR_THE_RING = -1;

  /** Its place in the pool, by which a cache's answer names it. */
  final int handle;

  long task;
  long value;

  /** The thread that it is going to, or {@link #FOR_THE_RING}. */
  int thread;

  Item(int handle) {
    this.handle = handle;
  }
}
