package dev.margay.systems.internal.minnow;

import static java.util.Objects.requireNonNull;

import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.Task;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Worklist-directed prefetching. Each task of the local queue gets a {@code prefetchTask}
 * threadlet, which loads its node and spawns a {@code prefetchEdge} for each of its edges.
 *
 * <p>A {@code prefetchTask} reserves two entries, one of them for a child, so it can go on however
 * full the queue is. Only a few exist at once, and none is made while another threadlet waits to
 * run: otherwise later tasks would hold the entries and credits that the core's present task needs.
 * Threadlets whose task the core has finished end without loading more.
 */
final class PrefetchThreadlets {
  /** An address takes a shift and an add before its load; a spawn is a loop's three. */
  private static final int LOAD_INSTRUCTIONS = 3;

  private static final int SPAWN_INSTRUCTIONS = 3;
  private static final int TASK_ENTRIES = 2;

  private static final class Threadlet implements Comparable<Threadlet> {
    /** The task's number in the local queue. */
    long number;

    int vertex;

    /** A child's edge, or the next that a parent will spawn for. */
    int arc;

    int endArc;
    int loadsDone;
    long turn;

    /** Null for a {@code prefetchTask}. */
    @Nullable Threadlet parent;

    /** Whether a child is in the entry that its parent reserved. */
    boolean inReserve;

    int children;
    boolean reserveTaken;
    boolean parked;

    @Override
    public int compareTo(Threadlet other) {
      return turn != other.turn ? Long.compare(turn, other.turn) : Integer.compare(arc, other.arc);
    }
  }

  private final Csr graph;
  private final PrefetchFunction function;
  private final int splitEdges;
  private final TaskRing tasks;
  private final Reservations reservations;
  private final LoadBuffer loads;
  private final EngineCounters counters;
  private final boolean fifo;
  private final PriorityQueue<Threadlet> ready = new PriorityQueue<>();
  private final ArrayDeque<Threadlet> unused = new ArrayDeque<>();
  private final @Nullable Threadlet[] loading;
  private long nextNumber;
  private long finished;
  private long turns;

  /** The parents that are parked until an entry comes free. */
  private int starved;

  /** The parents that may still be made. */
  private int parentsLeft;

  PrefetchThreadlets(EngineParts parts, PrefetchFunction function, int splitEdges) {
    this.function = function;
    this.splitEdges = splitEdges;
    graph = parts.program().graph();
    tasks = parts.local().tasks;
    reservations = parts.reservations();
    loads = parts.loads();
    counters = parts.counters();
    fifo = parts.settings().threadletOrder() == MinnowSettings.ThreadletOrder.FIFO;
    parentsLeft = parts.settings().taskThreadlets();
    loading = new Threadlet[parts.settings().loadBuffer()];
  }

  /** Ends the threadlets of tasks below {@code finishedTasks}, and starts those of new tasks. */
  void update(long finishedTasks) {
    finished = finishedTasks;
    while (!ready.isEmpty() && ready.element().number < finished) {
      counters.abandoned.increment();
      end(ready.remove());
    }
    nextNumber = Math.max(nextNumber, tasks.first());
    // New tasks take no entries while an older one lacks them.
    if (nextNumber < tasks.end()
        && ready.isEmpty()
        && parentsLeft > 0
        && starved == 0
        && reservations.hasRoomForPrefetch(TASK_ENTRIES)) {
      reservations.reservePrefetch(TASK_ENTRIES);
      parentsLeft--;
      long task = tasks.task(nextNumber);
      int vertex = Task.vertex(task);
      long first = graph.firstEdge(vertex) + (long) Task.part(task) * splitEdges;
      Threadlet parent = make(nextNumber++, vertex, (int) first, null);
      parent.endArc =
          (int) Math.min(first + splitEdges, graph.firstEdge(vertex) + graph.degree(vertex));
      schedule(parent);
    }
  }

  boolean isReady() {
    Threadlet next = ready.peek();
    return next != null && (spawns(next) || loads.admitsPrefetch());
  }

  /** Runs a threadlet until it loads or spawns. Gives the instructions that this took. */
  int run() {
    Threadlet threadlet = ready.remove();
    if (spawns(threadlet)) {
      spawn(threadlet);
      return SPAWN_INSTRUCTIONS;
    }
    long address = threadlet.parent == null ? graph.nodeAddress(threadlet.vertex) : next(threadlet);
    loading[loads.prefetch(address, LOAD_INSTRUCTIONS)] = threadlet;
    return LOAD_INSTRUCTIONS;
  }

  void onAnswer(int entry) {
    Threadlet threadlet = requireNonNull(loading[entry]);
    threadlet.loadsDone++;
    boolean more =
        threadlet.parent == null
            ? threadlet.arc < threadlet.endArc
            : next(threadlet) != PrefetchFunction.END;
    if (more) {
      schedule(threadlet);
    } else {
      end(threadlet);
    }
  }

  boolean isIdle() {
    return ready.isEmpty();
  }

  private long next(Threadlet child) {
    return function.address(graph, child.vertex, child.arc, child.loadsDone);
  }

  private static boolean spawns(Threadlet threadlet) {
    return threadlet.parent == null && threadlet.loadsDone > 0;
  }

  private void spawn(Threadlet parent) {
    if (parent.reserveTaken && !reservations.hasRoomForPrefetch(1)) {
      parent.parked = true;
      starved++;
      return;
    }
    Threadlet child = make(parent.number, parent.vertex, parent.arc++, parent);
    child.inReserve = !parent.reserveTaken;
    reservations.reservePrefetch(child.inReserve ? 0 : 1);
    parent.reserveTaken = true;
    parent.children++;
    schedule(child);
    if (parent.arc < parent.endArc) {
      schedule(parent);
    } else {
      end(parent);
    }
  }

  private void end(Threadlet threadlet) {
    Threadlet parent = threadlet.parent;
    if (parent == null) {
      // A child that lives in the reserved entry keeps it.
      threadlet.endArc = threadlet.arc;
      threadlet.loadsDone = -1;
      parentsLeft++;
      reservations.releasePrefetch(threadlet.reserveTaken ? 1 : TASK_ENTRIES);
      recycleIfChildless(threadlet);
      return;
    }
    boolean parentLives = parent.loadsDone >= 0;
    reservations.releasePrefetch(threadlet.inReserve && parentLives ? 0 : 1);
    parent.reserveTaken &= !threadlet.inReserve;
    parent.children--;
    unused.push(threadlet);
    if (!parentLives) {
      recycleIfChildless(parent);
    } else if (parent.parked) {
      parent.parked = false;
      starved--;
      schedule(parent);
    }
  }

  private void recycleIfChildless(Threadlet parent) {
    if (parent.children == 0) {
      unused.push(parent);
    }
  }

  private Threadlet make(long number, int vertex, int arc, @Nullable Threadlet parent) {
    Threadlet threadlet = unused.isEmpty() ? new Threadlet() : unused.pop();
    threadlet.number = number;
    threadlet.vertex = vertex;
    threadlet.arc = arc;
    threadlet.parent = parent;
    threadlet.loadsDone = 0;
    threadlet.reserveTaken = false;
    counters.threadlets.increment();
    return threadlet;
  }

  private void schedule(Threadlet threadlet) {
    threadlet.turn = fifo ? turns++ : threadlet.number;
    ready.add(threadlet);
  }
}
