package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.task.Task;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;

/**
 * A concurrent queue or stack of tasks. An atomic on the line that holds its two ends takes or
 * gives places, which lie in segments.
 */
final class SharedQueue {
  static final int SEGMENT_BYTES = 64 * Task.BYTES;

  private static final int WORDS = 3;

  /** Of its ends. */
  final long address;

  private final Blocks segments;
  private final boolean lifo;

  /** For each task: its two words, and the address of its place. */
  private final LongArrayFIFOQueue words = new LongArrayFIFOQueue(WORDS);

  /** The next free place. At a multiple of a segment there is none. */
  private long tail;

  SharedQueue(long address, Blocks segments, boolean lifo) {
    this.address = address;
    this.segments = segments;
    this.lifo = lifo;
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  /** Gives the address of the task's place. */
  long add(long task, long value) {
    long place = tail % SEGMENT_BYTES == 0 ? segments.take() : tail;
    tail = place + Task.BYTES;
    words.enqueue(task);
    words.enqueue(value);
    words.enqueue(place);
    return place;
  }

  /** Moves the next task to {@code into}, and gives the address at which it lay. */
  long takeInto(TaskRing into) {
    if (!lifo) {
      into.add(words.dequeueLong(), words.dequeueLong());
      long place = words.dequeueLong();
      if ((place + Task.BYTES) % SEGMENT_BYTES == 0) {
        segments.release(place & -SEGMENT_BYTES);
      }
      return place;
    }
    long place = words.dequeueLastLong();
    long value = words.dequeueLastLong();
    into.add(words.dequeueLastLong(), value);
    if (place % SEGMENT_BYTES == 0) {
      segments.release(place);
    }
    tail = place;
    return place;
  }

  /** Gives back the segment of an empty queue that will not be used again. */
  void close() {
    if (tail % SEGMENT_BYTES != 0) {
      segments.release(tail & -SEGMENT_BYTES);
    }
  }
}
