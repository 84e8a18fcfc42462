package dev.margay.systems.internal.worklist;

import static java.util.Objects.requireNonNull;

import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Listing;
import org.jspecify.annotations.Nullable;

/**
 * One thread's pushes and pops, each of which takes one or more {@link #step}s.
 *
 * <p>A thread stays with a bucket until it is empty or the thread pushes a more urgent task. It
 * then scans upward from the least {@code scanStart} that it knows: a group's leader reads every
 * thread's, and the others their leader's. No thread's own tasks lie below its own, so none is
 * lost.
 */
public final class WorklistThread {
  private static final long NO_BUCKET = Long.MAX_VALUE;

  private static final Listing TEXT = new Listing(0x7000);
  private static final Code ENTER = TEXT.code("call; mov rax, 0[rsp]");
  private static final Code IS_CURRENT = TEXT.code("mov rcx, rsi; sar rcx; cmp rcx, 8[rsp]; je");
  private static final Code IS_MORE_URGENT = TEXT.code("cmp rcx, 8[rsp]; jl");
  private static final Code MOVE = TEXT.code("mov 0[rsp], rax; mov 8[rsp], rcx");
  private static final Code SET_SCAN_START = TEXT.access("mov [rsp], rcx");
  private static final Code SCAN_START = TEXT.access("add r11, 64; mov r10, [r11]");
  private static final Code LEAST = TEXT.code("cmp r10, rcx; and rcx, r10");
  private static final Code MORE_THREADS = TEXT.code("cmp r11, r9; jne");
  private static final Code MORE_BUCKETS = TEXT.code("add r8, 16; cmp r8, r9; jne");
  private static final Code LEAVE = TEXT.code("ret");

  private enum State {
    PUSH,
    LOOK_UP,
    LOCK_LOG,
    CREATE,
    SHARE,
    POP,
    PROBE,
    CLAIM,
    START_SCAN,
    OVER
  }

  private final Worklist worklist;
  private final int id;
  private final int group;
  private final Runner runner;
  private final Locker locker;
  private final BucketMap map;
  private final Chunks chunks;
  private final Lookouts.Lookout lookout;

  private State state = State.OVER;
  private @Nullable Bucket current;
  private long scanStart = NO_BUCKET;

  /** The bucket of the operation in hand. */
  private @Nullable Bucket bucket;

  /** A push's bucket. */
  private long index;

  private long task;
  private long value;
  private int queuesTried;
  private boolean scanning;
  private int place;
  private boolean found;

  WorklistThread(Worklist worklist, int id, Runner runner) {
    this.worklist = worklist;
    this.id = id;
    lookout = worklist.lookouts.add(runner::wake);
    this.runner = runner;
    group = worklist.settings.groupOf(id);
    locker = new Locker(runner, worklist);
    map = new BucketMap(worklist, runner);
    chunks = new Chunks(worklist, id, runner, map);
    current = worklist.settings.isOrdered() ? null : worklist.log.get(0);
  }

  public void beginPush(long newTask, long newValue, long bucketIndex) {
    task = newTask;
    value = newValue;
    index = bucketIndex;
    state = State.PUSH;
    lookout.onPush();
    lookout.remember();
  }

  /** After a pop that has failed, the next begins with a pause. */
  public void beginPop() {
    if (lookout.backsOff(Lookouts.ANY)) {
      runner.pause(lookout.backoffCycles());
    }
    lookout.onSearch(Lookouts.ANY);
    scanning = false;
    found = false;
    state = State.POP;
  }

  /** Says whether the operation needs more steps. */
  public boolean step() {
    switch (state) {
      case PUSH -> push();
      case LOOK_UP -> lookUp();
      case LOCK_LOG -> lockLog();
      case CREATE -> create();
      case SHARE -> share();
      case POP -> pop();
      case PROBE -> probe();
      case CLAIM -> claim();
      case START_SCAN -> startScan();
      case OVER -> throw new IllegalStateException("no operation has begun");
    }
    if (state == State.OVER) {
      runner.compute(LEAVE);
    }
    return state != State.OVER;
  }

  /** Whether the last pop found a task. */
  public boolean found() {
    return found;
  }

  public long task() {
    return chunks.task;
  }

  public long value() {
    return chunks.value;
  }

  /** False if the last pop failed, and nothing has come since. The runner is woken when it does. */
  public boolean mayFind() {
    return lookout.mayFind(Lookouts.ANY);
  }

  private void push() {
    runner.compute(ENTER);
    Bucket mine = current;
    boolean same = mine != null && mine.index == index;
    if (worklist.settings.isOrdered()) {
      runner.branch(IS_CURRENT, same);
    }
    state = same ? add(requireNonNull(mine)) : addIfKnown(State.LOOK_UP);
  }

  private State addIfKnown(State otherwise) {
    Bucket known = map.find(index);
    return known == null ? otherwise : addElsewhere(known);
  }

  private void lookUp() {
    if (!map.catchUp()) {
      state = addIfKnown(State.LOCK_LOG);
      if (state == State.LOCK_LOG) {
        locker.test(worklist.logLock);
      }
    }
  }

  /** Another thread may make the bucket first, and then the lock is not needed. */
  private void lockLog() {
    if (locker.hasTested() && map.isBehind()) {
      locker.giveUp();
      state = State.LOOK_UP;
    } else if (locker.acquire(worklist.logLock)) {
      state = State.CREATE;
    }
  }

  private void create() {
    if (!map.catchUp()) {
      Bucket known = map.find(index);
      Bucket target = known == null ? map.create(index) : known;
      locker.release(worklist.logLock);
      state = addElsewhere(target);
    }
  }

  private State addElsewhere(Bucket target) {
    boolean moreUrgent = current == null || index < current.index;
    runner.branch(IS_MORE_URGENT, moreUrgent);
    if (moreUrgent) {
      moveTo(target);
    }
    return add(target);
  }

  private State add(Bucket target) {
    bucket = target;
    return chunks.add(target, task, value) ? State.SHARE : State.OVER;
  }

  private void share() {
    Bucket target = requireNonNull(bucket);
    Bucket.Queue queue = target.queues[group];
    if (locker.acquire(queue.lock())) {
      chunks.share(target, queue);
      locker.release(queue.lock());
      state = State.OVER;
    }
  }

  private void pop() {
    runner.compute(ENTER);
    if (current != null) {
      look(current);
    } else {
      state = State.START_SCAN;
    }
  }

  private void look(Bucket next) {
    bucket = next;
    queuesTried = 0;
    state = State.PROBE;
    take(next);
  }

  private void take(Bucket from) {
    found = chunks.take(from);
    if (found) {
      if (scanning) {
        moveTo(from);
      }
      lookout.onFound();
      state = State.OVER;
    }
  }

  /** The group's own queue comes first, then the others' in turn. */
  private Bucket.Queue queue(Bucket of) {
    return of.queues[(group + queuesTried) % of.queues.length];
  }

  private void probe() {
    Bucket from = requireNonNull(bucket);
    for (; queuesTried < from.queues.length; queuesTried++) {
      if (chunks.seemsStocked(queue(from))) {
        locker.test(queue(from).lock());
        state = State.CLAIM;
        return;
      }
    }
    if (chunks.claimUnshared(from)) {
      take(from);
    } else if (scanning) {
      scan(place + 1);
    } else {
      state = worklist.settings.isOrdered() ? State.START_SCAN : State.OVER;
    }
  }

  /** A thief does not wait for a lock, or all idle threads would pile up on the last full queue. */
  private void claim() {
    Bucket from = requireNonNull(bucket);
    Bucket.Queue queue = queue(from);
    boolean passes = locker.hasTested() && queuesTried > 0 && queue.lock().isHeld();
    if (passes || (locker.hasTested() && !chunks.seemsStocked(queue))) {
      if (passes) {
        lookout.remember();
      }
      locker.giveUp();
      queuesTried++;
      state = State.PROBE;
    } else if (locker.acquire(queue.lock())) {
      boolean claimed = chunks.claim(from, queue);
      locker.release(queue.lock());
      if (claimed) {
        worklist.counters.steals().add(queuesTried > 0 ? 1 : 0);
        chunks.fetch(from);
        take(from);
      } else {
        queuesTried++;
        state = State.PROBE;
      }
    }
  }

  private void startScan() {
    if (map.catchUp()) {
      return;
    }
    worklist.counters.scans().increment();
    int leader = group * worklist.settings.groupCores();
    int end = id == leader ? worklist.threadCount : leader + 1;
    long least = scanStart;
    for (int other = id == leader ? 0 : leader; other < end; other++) {
      least = Math.min(least, worklist.threads.get(other).scanStart);
      runner.access(SCAN_START, worklist.scanStartAddress(other));
      runner.compute(LEAST);
      runner.branch(MORE_THREADS, other + 1 < end);
    }
    scanning = true;
    scan(map.placeOf(current == null ? 0 : least));
  }

  private void scan(int from) {
    place = from;
    Bucket next = map.at(from);
    runner.branch(MORE_BUCKETS, next != null);
    if (next != null) {
      look(next);
    } else {
      state = State.OVER;
    }
  }

  private void moveTo(Bucket next) {
    int size = worklist.settings.groupCores();
    if (id == group * size && next.index < scanStart) {
      // Those that follow this leader scanned from too high, and would see its line change.
      for (int other = id + 1; other < Math.min(worklist.threadCount, id + size); other++) {
        worklist.threads.get(other).lookout.notice(next.index);
      }
    }
    current = next;
    scanStart = next.index;
    runner.compute(MOVE);
    runner.access(SET_SCAN_START, worklist.scanStartAddress(id));
  }
}
