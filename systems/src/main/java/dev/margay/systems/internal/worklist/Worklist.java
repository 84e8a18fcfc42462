package dev.margay.systems.internal.worklist;

import dev.margay.systems.internal.task.Memory;
import java.util.ArrayList;
import java.util.List;

/**
 * What the threads of one worklist share. OBIM's buckets are announced in a log, from which each
 * thread keeps its own map. FIFO and LIFO are one bucket that every thread knows from the start.
 */
public final class Worklist {
  static final int LINE_BYTES = 64;

  public final WorklistSettings settings;
  final int threadCount;
  final List<Bucket> log = new ArrayList<>();
  final List<WorklistThread> threads = new ArrayList<>();
  final SpinLock logLock;

  /** The length of the log, which every search for work reads. */
  final long versionAddress;

  final long logAddress;
  final WorklistCounters counters;
  final Lookouts lookouts;

  private final long scanStarts;
  private long heapTop;

  /** {@code settings} has nothing that is {@code auto}. */
  public Worklist(
      WorklistSettings settings, int threadCount, Memory memory, WorklistCounters counters) {
    this.settings = settings;
    this.threadCount = threadCount;
    this.counters = counters;
    lookouts = new Lookouts(settings.backoffCycles());
    heapTop = memory.allocate(0);
    logAddress = memory.allocate(0);
    logLock = new SpinLock(allocate(1));
    versionAddress = allocate(1);
    scanStarts = allocate(threadCount * LINE_BYTES);
    if (!settings.isOrdered()) {
      newBucket(0);
    }
  }

  /** The next thread's handle. Make all of them before any is used. */
  public WorklistThread newThread(Runner runner) {
    WorklistThread thread = new WorklistThread(this, threads.size(), runner);
    threads.add(thread);
    return thread;
  }

  /** Whole lines, so that nothing is shared by accident. */
  long allocate(int bytes) {
    long address = heapTop;
    heapTop += ((long) bytes + LINE_BYTES - 1) / LINE_BYTES * LINE_BYTES;
    return address;
  }

  long scanStartAddress(int thread) {
    return scanStarts + (long) thread * LINE_BYTES;
  }

  Bucket newBucket(long index) {
    int groups = settings.groupOf(threadCount - 1) + 1;
    log.add(new Bucket(index, log.size(), groups, threadCount, this));
    counters.buckets().increment();
    return log.get(log.size() - 1);
  }

  /** A chunk has been shared, which threads that are looking for work would notice. */
  void announce(Bucket bucket) {
    counters.chunks().increment();
    lookouts.announce(bucket.index);
  }
}
