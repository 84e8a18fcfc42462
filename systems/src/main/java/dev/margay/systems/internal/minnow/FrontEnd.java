package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.cpu.Core;
import dev.margay.systems.internal.task.Task;
import org.jspecify.annotations.Nullable;

/** The part of an engine that answers its core's calls, one at a time. */
final class FrontEnd {
  /** The five instructions. */
  enum Call {
    INIT,
    ENQUEUE,
    DEQUEUE,
    FLUSH,
    DONE
  }

  private static final Call[] CALLS = Call.values();

  private final Core core;
  private final LocalQueue local;
  private final WorklistThreadlets global;
  private final EngineCounters counters;
  private final int latency;

  /** The operands of enqueues that the core has fetched and not yet executed. */
  private final TaskRing staged = new TaskRing();

  private @Nullable Call pending;
  private boolean stalled;

  /** The number of the local queue's first task that no fetched dequeue has been promised. */
  private long unpromised;

  /** The core has finished every task of the local queue with a number below this. */
  private long finished;

  private boolean hasResult;
  private long resultTask;
  private long resultValue;

  FrontEnd(
      Core core,
      LocalQueue local,
      WorklistThreadlets global,
      EngineCounters counters,
      int latency) {
    this.core = core;
    this.local = local;
    this.global = global;
    this.counters = counters;
    this.latency = latency;
  }

  void stage(long task, long value) {
    staged.add(task, value);
  }

  /** Gives a dequeue that is being fetched its result, if the local queue has it already. */
  boolean foresee() {
    hasResult = unpromised < local.tasks.end();
    if (hasResult) {
      resultTask = local.tasks.task(unpromised);
      resultValue = local.tasks.value(unpromised);
      unpromised++;
    }
    return hasResult;
  }

  boolean hasResult() {
    return hasResult;
  }

  long resultTask() {
    return resultTask;
  }

  long resultValue() {
    return resultValue;
  }

  boolean hasTasks() {
    return !local.tasks.isEmpty();
  }

  long finished() {
    return finished;
  }

  @Nullable Call pending() {
    return pending;
  }

  void accept(int operation) {
    pending = CALLS[operation];
    stalled = false;
  }

  /** Ends the call in progress, if it can. */
  void serve(long now) {
    Call call = pending;
    if (call == null) {
      return;
    }
    boolean served =
        switch (call) {
          case ENQUEUE -> enqueue();
          case DEQUEUE -> dequeue();
          case FLUSH -> flush();
          case INIT, DONE -> true;
        };
    stalled = !served;
    if (served) {
      pending = null;
      core.endCall(now + latency);
    }
  }

  /** A part of a hub is always spilled: it was split off so that another core could take it. */
  private boolean enqueue() {
    long task = staged.task(staged.first());
    long value = staged.value(staged.first());
    if (Task.part(task) == 0 && local.offer(task, value, global.bucketOf(task, value))) {
      counters.localEnqueues.increment();
    } else if (!global.spill(task, value)) {
      return false;
    }
    staged.removeFirst();
    if (Task.part(task) > 0) {
      local.setHub(true);
    }
    return true;
  }

  private boolean dequeue() {
    finished = local.tasks.first();
    if (local.tasks.isEmpty()) {
      local.setHub(false);
      counters.slowDequeues.add(stalled ? 0 : 1);
      return global.isExhausted();
    }
    if (unpromised == local.tasks.first()) {
      foresee();
    }
    local.tasks.removeFirst();
    return true;
  }

  private boolean flush() {
    global.holdFills(true);
    TaskRing tasks = local.tasks;
    while (!tasks.isEmpty()
        && global.spill(tasks.task(tasks.first()), tasks.value(tasks.first()))) {
      tasks.removeFirst();
    }
    finished = tasks.first();
    unpromised = tasks.first();
    boolean over = tasks.isEmpty() && global.isIdle();
    if (over) {
      global.holdFills(false);
      counters.flushes.increment();
    }
    return over;
  }
}
