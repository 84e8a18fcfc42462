package dev.margay.systems.internal.minnow;

import static java.util.Objects.requireNonNull;

import dev.margay.engine.internal.time.Component;
import dev.margay.systems.internal.task.TaskProgram;
import dev.margay.systems.internal.worklist.Lookouts;
import dev.margay.systems.internal.worklist.Lookouts.Lookout;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * An engine's spills, any number at once, and its one fill. Those that are ready run in turn, the
 * fill first, since the core may be waiting for it.
 */
final class WorklistThreadlets {
  private static final long NEVER = Long.MAX_VALUE;

  private final Component engine;
  private final TaskProgram program;
  private final GlobalWorklist worklist;
  private final Lookout lookout;
  private final LoadBuffer loads;
  private final LocalQueue local;
  private final Reservations reservations;
  private final EngineCounters counters;
  private final int refillBelow;
  private final Spill.Origin origin;
  private final Fill fill;
  private final ArrayDeque<WorklistThreadlet> ready = new ArrayDeque<>();
  private final ArrayDeque<Spill> unused = new ArrayDeque<>();

  /** By entry of the load buffer. */
  private final @Nullable WorklistThreadlet[] loading;

  private boolean filling;
  private boolean fillsHeld;
  private long retryAt = NEVER;

  WorklistThreadlets(EngineParts parts, GlobalWorklist worklist, int id, Component engine) {
    this.engine = engine;
    this.worklist = worklist;
    program = parts.program();
    loads = parts.loads();
    local = parts.local();
    reservations = parts.reservations();
    counters = parts.counters();
    refillBelow = parts.settings().refillBelow();
    loading = new WorklistThreadlet[parts.settings().loadBuffer()];
    lookout = worklist.lookouts.add(engine::wake);
    int group = worklist.settings.groupOf(id);
    origin = new Spill.Origin(worklist, group);
    fill = new Fill(worklist, group, local, lookout, counters.filledTasks);
  }

  long bucketOf(long task, long value) {
    return worklist.settings.bucketOf(program.priority(task, value));
  }

  /** Makes a threadlet that pushes the task, unless the threadlet queue is full. */
  boolean spill(long task, long value) {
    if (!reservations.reserveSpill()) {
      return false;
    }
    Spill spill = unused.isEmpty() ? new Spill(origin) : unused.pop();
    spill.begin(task, value, bucketOf(task, value));
    ready.addLast(spill);
    lookout.onPush();
    counters.spills.increment();
    counters.threadlets.increment();
    return true;
  }

  /** Makes a fill if the local queue is low, and the last one's failure is not still news. */
  void refillIfLow(long now) {
    if (filling
        || local.tasks.size() >= refillBelow
        || fillsHeld
        || local.hasHub()
        || !lookout.mayFind(local.limit())) {
      return;
    }
    if (!lookout.backsOff(local.limit()) || now >= retryAt) {
      retryAt = NEVER;
      filling = true;
      fill.begin();
      ready.addFirst(fill);
      counters.fills.increment();
      counters.threadlets.increment();
    } else if (retryAt == NEVER) {
      retryAt = now + lookout.backoffCycles();
      engine.wakeAt(retryAt);
    }
  }

  void holdFills(boolean hold) {
    fillsHeld = hold;
  }

  boolean isIdle() {
    return !reservations.hasSpills() && !filling;
  }

  /** Whether the last fill took any bucket and found nothing, and no other is due at once. */
  boolean isExhausted() {
    return isIdle() && (!lookout.mayFind(Lookouts.ANY) || lookout.backsOff(Lookouts.ANY));
  }

  boolean isReady() {
    return !ready.isEmpty() && loads.admitsWorklist();
  }

  /** Runs a threadlet to its next access. Gives the instructions that this took. */
  int run() {
    WorklistThreadlet threadlet = ready.removeFirst();
    loading[loads.access(threadlet.writes, threadlet.address, threadlet.instructions)] = threadlet;
    return threadlet.instructions;
  }

  void onAnswer(int entry) {
    WorklistThreadlet threadlet = requireNonNull(loading[entry]);
    boolean goesOn = threadlet.onAnswer();
    if (!(threadlet instanceof Spill spill)) {
      filling = goesOn;
      if (goesOn) {
        ready.addFirst(threadlet);
      }
    } else if (goesOn) {
      ready.addLast(spill);
    } else {
      reservations.releaseSpill();
      unused.push(spill);
    }
  }
}
