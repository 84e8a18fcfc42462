package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.task.Task;
import dev.margay.systems.internal.worklist.Lookouts;

/** The tasks that an engine has promised to its core, by the rules of the paper's Figure 12. */
final class LocalQueue {
  final TaskRing tasks = new TaskRing();

  private final int capacity;
  private long bucket = Lookouts.ANY;

  /** For the tasks that a fill has claimed and has yet to read. */
  private int placesKept;

  private boolean hasHub;

  LocalQueue(int capacity) {
    this.capacity = capacity;
  }

  int room() {
    return capacity - tasks.size() - placesKept;
  }

  /** Takes the core's new task if there is room, and it is at least as urgent as the queue. */
  boolean offer(long task, long value, long itsBucket) {
    if (room() == 0 || itsBucket > bucket) {
      return false;
    }
    tasks.add(task, value);
    bucket = itsBucket;
    return true;
  }

  /** The highest bucket from which a fill may bring tasks. */
  long limit() {
    return tasks.isEmpty() ? Lookouts.ANY : bucket;
  }

  /**
   * Whether the core has a part of a hub to go through. No fill is made meanwhile: what it brought
   * would wait behind that, where no other core could take it.
   */
  boolean hasHub() {
    return hasHub;
  }

  void setHub(boolean has) {
    hasHub = has;
  }

  void keepPlaces(int count) {
    placesKept += count;
  }

  /** Puts a task in a place that was kept. */
  void fill(long task, long value, long itsBucket) {
    placesKept--;
    hasHub |= Task.part(task) > 0;
    tasks.add(task, value);
    bucket = itsBucket;
  }
}
