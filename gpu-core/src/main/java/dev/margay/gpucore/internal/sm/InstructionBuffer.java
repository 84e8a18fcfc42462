package dev.margay.gpucore.internal.sm;

/**
 * One warp's consecutive instructions between fetch and issue, and the line that they come from.
 */
final class InstructionBuffer {
  private final int capacity;
  private final long[] decodedAt;
  private int firstPc;
  private int size;

  /** Whether the last one fetched is a branch, behind which nothing is fetched. */
  private boolean stopped;

  /** The instruction-cache line last asked for, and when it arrives. */
  long line = -1;

  long lineArrivesAt;

  InstructionBuffer(int capacity) {
    this.capacity = capacity;
    decodedAt = new long[Integer.highestOneBit(2 * capacity - 1)];
  }

  /** Makes {@code pc} the front: the next in line, or else after a flush. */
  void steer(int pc) {
    if (size > 1 && pc == firstPc + 1) {
      size--;
    } else {
      size = 0;
      stopped = false;
    }
    firstPc = pc;
  }

  boolean wantsMore() {
    return size < capacity && !stopped;
  }

  int nextPc() {
    return firstPc + size;
  }

  void add(long decoded, boolean stops) {
    decodedAt[nextPc() & (decodedAt.length - 1)] = decoded;
    size++;
    stopped = stops;
  }

  boolean isEmpty() {
    return size == 0;
  }

  long frontDecodedAt() {
    return decodedAt[firstPc & (decodedAt.length - 1)];
  }
}
