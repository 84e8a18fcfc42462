package dev.margay.systems.internal.minnow;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Blocks of one size in a region of simulated memory. The one freed last is used first. */
final class Blocks {
  private final int bytes;
  private final LongArrayList free = new LongArrayList();
  private long top;

  Blocks(long region, int bytes) {
    this.bytes = bytes;
    top = region;
  }

  long take() {
    if (!free.isEmpty()) {
      return free.popLong();
    }
    top += bytes;
    return top - bytes;
  }

  void release(long address) {
    free.push(address);
  }
}
