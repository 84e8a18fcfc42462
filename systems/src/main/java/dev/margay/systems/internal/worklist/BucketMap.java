package dev.margay.systems.internal.worklist;

import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Listing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's buckets in a sorted array, brought up to date from the shared log. */
final class BucketMap {
  private static final int ENTRY_BYTES = 16;
  private static final int FIRST_ENTRIES = 64;

  private static final Listing TEXT = new Listing(0x5000);
  private static final Code BOUNDS = TEXT.code("mov r8, 40[rsp]; mov r9, 48[rsp]");
  private static final Code ANY_LEFT = TEXT.code("test r9, r9; jg");
  private static final Code PROBE =
      TEXT.access("mov r10, r9; sar r10; mov r11, r10; sal r11, 4; mov r11, [r8+r11]");
  private static final Code IS_BELOW = TEXT.code("cmp r11, rcx; jl");
  private static final Code NARROW = TEXT.code("lea r8, [r8+r10]; sub r9, r10");
  private static final Code ENTRY = TEXT.access("mov rax, 8[r8]");
  private static final Code IS_FOUND = TEXT.code("cmp rax, rcx; je");
  private static final Code VERSION = TEXT.access("mov r10, [rsp]");
  private static final Code IS_BEHIND = TEXT.code("cmp r10, 56[rsp]; jne");
  private static final Code LOG_ENTRY = TEXT.access("mov r11, 56[rsp]; sal r11, 4; mov rcx, [r11]");
  private static final Code MOVE_OUT = TEXT.access("mov xmm0, [r8]");
  private static final Code MOVE_IN = TEXT.access("sub r8, 64; mov 80[r8], xmm0");
  private static final Code INSERT = TEXT.access("add r11, 1; mov 56[rsp], r11; mov [r8], rcx");
  private static final Code APPEND = TEXT.access("call; mov [r11], rax");
  private static final Code CLEAR_QUEUE = TEXT.access("add r11, 64; mov [r11], 0");
  private static final Code NEW_VERSION = TEXT.access("add r10, 1; mov [rsp], r10");

  private final Worklist worklist;
  private final Runner runner;
  private final List<Bucket> sorted = new ArrayList<>();
  private int capacity = FIRST_ENTRIES;
  private long address;

  BucketMap(Worklist worklist, Runner runner) {
    this.worklist = worklist;
    this.runner = runner;
    address = worklist.allocate(2 * capacity * ENTRY_BYTES);
  }

  /** Where the thread keeps its two chunks of a bucket. They follow the sorted entries. */
  long chunksAddress(Bucket bucket) {
    return entryAddress(capacity + bucket.number);
  }

  boolean isBehind() {
    return sorted.size() < worklist.log.size();
  }

  /** Copies the log's next entry. Says whether there was one. */
  boolean catchUp() {
    boolean behind = isBehind();
    runner.access(VERSION, worklist.versionAddress);
    runner.branch(IS_BEHIND, behind);
    if (behind) {
      runner.access(LOG_ENTRY, logEntryAddress(sorted.size()));
      insert(worklist.log.get(sorted.size()));
    }
    return behind;
  }

  /** The caller holds the log's lock, and has caught up. */
  Bucket create(long index) {
    Bucket bucket = worklist.newBucket(index);
    for (Bucket.Queue queue : bucket.queues) {
      runner.access(CLEAR_QUEUE, queue.lock().address());
    }
    runner.access(APPEND, logEntryAddress(bucket.number));
    runner.access(NEW_VERSION, worklist.versionAddress);
    insert(bucket);
    return bucket;
  }

  @Nullable Bucket find(long index) {
    Bucket bucket = at(placeOf(index));
    boolean found = bucket != null && bucket.index == index;
    runner.branch(IS_FOUND, found);
    return found ? bucket : null;
  }

  /** Null beyond the last. */
  @Nullable Bucket at(int place) {
    if (place == sorted.size()) {
      return null;
    }
    runner.access(ENTRY, entryAddress(place));
    return sorted.get(place);
  }

  /** The place of the first bucket that is not below {@code index}, by binary search. */
  int placeOf(long index) {
    runner.compute(BOUNDS);
    int low = 0;
    int left = sorted.size();
    while (true) {
      runner.branch(ANY_LEFT, left > 0);
      if (left == 0) {
        return low;
      }
      int half = left / 2;
      boolean below = sorted.get(low + half).index < index;
      runner.access(PROBE, entryAddress(low + half));
      runner.branch(IS_BELOW, below);
      runner.compute(NARROW);
      low += below ? half + 1 : 0;
      left = below ? left - half - 1 : half;
    }
  }

  private void insert(Bucket bucket) {
    int place = placeOf(bucket.index);
    if (sorted.size() == capacity) {
      capacity *= 2;
      address = worklist.allocate(2 * capacity * ENTRY_BYTES);
    }
    for (int last = sorted.size(); last > place; last -= Worklist.LINE_BYTES / ENTRY_BYTES) {
      runner.access(MOVE_OUT, entryAddress(last - 1));
      runner.access(MOVE_IN, entryAddress(last));
    }
    runner.access(INSERT, entryAddress(place));
    sorted.add(place, bucket);
  }

  private long entryAddress(int place) {
    return address + (long) place * ENTRY_BYTES;
  }

  private long logEntryAddress(int number) {
    return worklist.logAddress + (long) number * ENTRY_BYTES;
  }
}
