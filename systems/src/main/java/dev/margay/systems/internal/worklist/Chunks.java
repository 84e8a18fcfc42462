package dev.margay.systems.internal.worklist;

import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Listing;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Task;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one thread does to chunks: fill, share, take and drain them. The caller takes the locks. */
final class Chunks {
  private static final Listing TEXT = new Listing(0x6000);
  private static final Code OWN_CHUNK = TEXT.access("mov r8, 32[rsp]; mov r8, [rax+r8]");
  private static final Code NO_ROOM = TEXT.code("test r8, r8; je");
  private static final Code ALLOCATE =
      TEXT.access("mov r8, 40[rsp]; mov r10, 48[rsp]; mov 40[rsp], r10; mov [rax], r8");
  private static final Code BOUNDS = TEXT.access("mov r10, 8[r8]");
  private static final Code WRITE_TASK =
      TEXT.access("mov r11, r10; sal r11, 4; add r11, r8; mov 16[r11], rdi");
  private static final Code WRITE_VALUE = TEXT.access("mov 24[r11], rsi");
  private static final Code WRITE_BOUNDS = TEXT.access("add r10, 1; mov 8[r8], r10");
  private static final Code IS_FULL = TEXT.code("cmp r10, 1; je");
  private static final Code NO_TASK = TEXT.code("test r8, r8; je");
  private static final Code READ_TASK =
      TEXT.access("mov r11, r10; sal r11, 4; add r11, r8; mov rsi, 16[r11]");
  private static final Code READ_VALUE = TEXT.access("mov rdx, 24[r11]");
  private static final Code IS_DRAINED = TEXT.code("cmp r10, 1; je");
  private static final Code FREE = TEXT.access("mov r10, 40[rsp]; mov 40[rsp], r8; mov [rax], 0");
  private static final Code HEAD = TEXT.access("lea r9, [rax+r11]; mov r10, [r9]");
  private static final Code HAS_HEAD = TEXT.code("add r11, 64; test r10, r10; jne");
  private static final Code END = TEXT.access("mov r8, 8[r9]");
  private static final Code HAS_END = TEXT.code("test r8, r8; jne");
  private static final Code WRITE_LINK = TEXT.access("mov [r8], r10");
  private static final Code READ_LINK = TEXT.access("mov r10, [r8]");
  private static final Code WRITE_END = TEXT.access("mov 8[r9], r10");
  private static final Code FETCH_LINE = TEXT.access("add r8, 64; mov r11, [r8]");
  private static final Code KEEP = TEXT.access("mov [rax], r8");
  private static final Code HAS_UNSHARED = TEXT.code("test r8, r8; jne");

  /** What {@link #take} took last. */
  long task;

  long value;

  private final Worklist worklist;
  private final int thread;
  private final Runner runner;
  private final BucketMap map;
  private final boolean lifo;
  private final ArrayDeque<Chunk> free = new ArrayDeque<>();
  private @Nullable Chunk outgoing;

  Chunks(Worklist worklist, int thread, Runner runner, BucketMap map) {
    this.worklist = worklist;
    this.thread = thread;
    this.runner = runner;
    this.map = map;
    lifo = worklist.settings.policy() == WorklistPolicy.LIFO;
  }

  /**
   * Says whether a chunk is now to be shared. A stack keeps its full chunk until it needs the room,
   * since it pops from there. A part of a hub is shared at once, so that others can help.
   */
  boolean add(Bucket bucket, long newTask, long newValue) {
    Chunk chunk = bucket.filling[thread];
    runner.access(OWN_CHUNK, map.chunksAddress(bucket));
    runner.branch(NO_ROOM, chunk == null || chunk.isFull());
    if (chunk == null || chunk.isFull()) {
      outgoing = chunk;
      chunk = allocate();
      bucket.filling[thread] = chunk;
      runner.access(ALLOCATE, map.chunksAddress(bucket));
    }
    runner.access(BOUNDS, chunk.address);
    runner.access(WRITE_TASK, chunk.slotAddress(chunk.end));
    runner.access(WRITE_VALUE, chunk.slotAddress(chunk.end) + Memory.WORD_BYTES);
    runner.access(WRITE_BOUNDS, chunk.address);
    chunk.words[2 * chunk.end] = newTask;
    chunk.words[2 * chunk.end + 1] = newValue;
    chunk.end++;
    if (outgoing == null && ((chunk.isFull() && !lifo) || Task.part(newTask) > 0)) {
      outgoing = chunk;
      bucket.filling[thread] = null;
    }
    runner.branch(IS_FULL, outgoing != null);
    return outgoing != null;
  }

  /** Takes a task from the thread's own chunk, if it has one. */
  boolean take(Bucket bucket) {
    @Nullable Chunk[] own = source(bucket);
    Chunk chunk = own[thread];
    runner.access(OWN_CHUNK, map.chunksAddress(bucket));
    runner.branch(NO_TASK, chunk == null);
    if (chunk == null) {
      return false;
    }
    int slot = lifo ? --chunk.end : chunk.first++;
    task = chunk.words[2 * slot];
    value = chunk.words[2 * slot + 1];
    runner.access(BOUNDS, chunk.address);
    runner.access(READ_TASK, chunk.slotAddress(slot));
    runner.access(READ_VALUE, chunk.slotAddress(slot) + Memory.WORD_BYTES);
    runner.access(WRITE_BOUNDS, chunk.address);
    runner.branch(IS_DRAINED, chunk.isEmpty());
    if (chunk.isEmpty()) {
      own[thread] = null;
      free.push(chunk);
      runner.access(FREE, map.chunksAddress(bucket));
    }
    return true;
  }

  /** Looks without the lock. */
  boolean seemsStocked(Bucket.Queue queue) {
    runner.access(HEAD, queue.lock().address());
    runner.branch(HAS_HEAD, !queue.chunks().isEmpty());
    return !queue.chunks().isEmpty();
  }

  void share(Bucket bucket, Bucket.Queue queue) {
    Chunk chunk = Objects.requireNonNull(outgoing);
    outgoing = null;
    Chunk last = queue.chunks().peekLast();
    runner.access(END, queue.lock().address());
    runner.branch(HAS_END, last != null);
    runner.access(WRITE_LINK, (lifo || last == null ? chunk : last).address);
    runner.access(WRITE_END, queue.lock().address());
    queue.chunks().addLast(chunk);
    worklist.announce(bucket);
  }

  /** Takes a chunk from the queue, unless another thread has been quicker. */
  boolean claim(Bucket bucket, Bucket.Queue queue) {
    Chunk chunk = lifo ? queue.chunks().pollLast() : queue.chunks().pollFirst();
    runner.access(END, queue.lock().address());
    runner.branch(HAS_END, chunk != null);
    if (chunk != null) {
      runner.access(READ_LINK, chunk.address);
      runner.access(WRITE_END, queue.lock().address());
      runner.access(KEEP, map.chunksAddress(bucket));
      source(bucket)[thread] = chunk;
    }
    return chunk != null;
  }

  /** Touches the lines of a chunk that another core has written, so that their misses overlap. */
  void fetch(Bucket bucket) {
    Chunk chunk = Objects.requireNonNull(source(bucket)[thread]);
    for (long line = chunk.address + Worklist.LINE_BYTES;
        line < chunk.slotAddress(chunk.end);
        line += Worklist.LINE_BYTES) {
      runner.access(FETCH_LINE, line);
    }
  }

  /** With nothing on any queue, the thread turns to the chunk that it was filling. */
  boolean claimUnshared(Bucket bucket) {
    Chunk chunk = bucket.filling[thread];
    runner.access(OWN_CHUNK, map.chunksAddress(bucket));
    runner.branch(HAS_UNSHARED, chunk != null);
    if (chunk != null) {
      bucket.filling[thread] = null;
      source(bucket)[thread] = chunk;
      runner.access(KEEP, map.chunksAddress(bucket));
    }
    return chunk != null;
  }

  private @Nullable Chunk[] source(Bucket bucket) {
    return lifo ? bucket.filling : bucket.draining;
  }

  private Chunk allocate() {
    Chunk chunk = free.poll();
    if (chunk == null) {
      int tasks = worklist.settings.chunkTasks();
      return new Chunk(worklist.allocate(Chunk.HEADER_BYTES + tasks * Task.BYTES), tasks);
    }
    chunk.first = 0;
    chunk.end = 0;
    return chunk;
  }
}
