package dev.margay.studies.internal.pipeline;

import dev.margay.engine.internal.stats.Counts;
import dev.margay.gpucore.internal.Replayer.Outcome;
import dev.margay.studies.internal.pipeline.Control.Progress;
import dev.margay.studies.internal.result.LaunchResult;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The launches that wait for one target, the threads that take them in order, and the results. */
final class Replay {
  /** A launch that has not been timed yet. */
  interface Pending {
    Launch launch();

    LaunchTrace open();

    /** Whether the trace ended before its last block. */
    default boolean cutShort() {
      return false;
    }

    /** No more blocks will be asked for. */
    default void release() {}
  }

  private final Crew crew;
  private final Target target;
  private final int place;
  private final int targets;

  private final List<String> statNames;
  private final Queue<Pending> waiting = new ArrayDeque<>();
  private final TreeMap<Integer, Progress> running = new TreeMap<>();
  private final TreeMap<Integer, LaunchResult> results = new TreeMap<>();
  private Counts totals;
  private int workers;
  private int unfinished;

  /** The launches that have been neither timed nor given up. */
  private int unsettled;

  private boolean closed;
  private long knownBlocks;
  private long blocksOfEndedLaunches;

  /** The {@code place}th of {@code targets} replays that share a crew. */
  Replay(Crew crew, Target target, int place, int targets) {
    this.crew = crew;
    this.target = target;
    this.place = place;
    this.targets = targets;

    totals = target.zero();
    statNames = List.copyOf(totals.asMap().keySet());
  }

  private long rank(Launch launch) {
    return (long) launch.index() * targets + place;
  }

  void submit(Pending pending) {
    synchronized (crew) {
      waiting.add(pending);
      knownBlocks += pending.launch().grid().count();
      unfinished++;
      unsettled++;
      hire();
      crew.notifyAll();
    }
  }

  /** Starts a thread for each launch that could be timed now. */
  void hire() {
    synchronized (crew) {
      int most = target.replayer().launchesAreIndependent() ? crew.jobs() : 1;
      for (; workers < Math.min(unfinished, most) && !crew.stopped(); workers++) {
        crew.startWorker(this::work);
      }
    }
  }

  /** No more launches will come. */
  void close() {
    synchronized (crew) {
      closed = true;
      crew.notifyAll();
    }
  }

  /** The next launch, or null once no more will come. */
  private @Nullable Pending take() {
    while (true) {
      crew.await(() -> closed || !waiting.isEmpty());
      synchronized (crew) {
        if (crew.stopped()) {
          return null;
        }
        if (closed || !waiting.isEmpty()) {
          return waiting.poll();
        }
      }
    }
  }

  private void work() {
    for (Pending next = take(); next != null; next = take()) {
      long rank = rank(next.launch());
      try {
        if (crew.wants(rank)) {
          time(next);
        }
      } catch (RuntimeException | Error e) {
        crew.fail(rank, e);
      } finally {
        next.release();
      }
      synchronized (crew) {
        if (--unsettled == 0) {
          crew.notifyAll();
        }
      }
      crew.giveWay();
    }
  }

  private void time(Pending pending) {
    Launch launch = pending.launch();
    long rank = rank(launch);
    String doing = "launch " + launch.index() + ", " + launch.kernel().name();
    LaunchTrace trace = pending.open();
    Outcome outcome;
    try {
      outcome =
          target
              .replayer()
              .replay(
                  trace,
                  target.maxCycles(),
                  finishedBlocks -> {
                    synchronized (crew) {
                      running.put(launch.index(), new Progress(finishedBlocks, 0, doing));
                    }
                    return crew.wants(rank);
                  });
    } finally {
      trace.close();
    }
    boolean complete = outcome.complete() && !pending.cutShort();
    LaunchResult result =
        new LaunchResult(
            launch.index(),
            launch.kernel().name(),
            launch.measured(),
            complete,
            outcome.counts().asMap(),
            statNames);
    synchronized (crew) {
      running.remove(launch.index());
      blocksOfEndedLaunches += launch.grid().count();
      totals = totals.plus(outcome.counts());
      results.put(launch.index(), result);
      unfinished--;
    }
  }

  /** The results of launches {@code from} to {@code to - 1}, once all so far have been timed. */
  List<LaunchResult> awaitResults(int from, int to) {
    crew.await(() -> unsettled == 0);
    synchronized (crew) {
      crew.rethrow();
      if (crew.stopped()) {
        throw new CancellationException();
      }
      return List.copyOf(results.subMap(from, to).values());
    }
  }

  Progress progress() {
    synchronized (crew) {
      long finished = running.values().stream().mapToLong(Progress::finishedBlocks).sum();
      String doing = running.isEmpty() ? "" : running.firstEntry().getValue().doing();
      return new Progress(blocksOfEndedLaunches + finished, knownBlocks, doing);
    }
  }

  Timing timing() {
    synchronized (crew) {
      return new Timing(totals, List.copyOf(results.values()), crew.interrupted());
    }
  }
}
