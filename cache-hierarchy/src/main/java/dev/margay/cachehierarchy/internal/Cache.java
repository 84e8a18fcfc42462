package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.Prefetcher;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking sector cache that allocates on fill. Each cycle it looks up one request, in order,
 * and serves one request that waited for a fill.
 *
 * <p>Every request that expects an answer from below holds an MSHR, and the fill port has a place
 * for each, so answers never block and the hierarchy cannot deadlock.
 */
public final class Cache extends Component {
  /** Cycles from a look-up until what it sends down may leave. */
  public static final int MISS_CYCLES = 1;

  private static final int NOT_FLUSHING = Tags.NONE;

  /** Where a cache stands. */
  public enum Role {
    /** One core's instruction, constant or texture cache. */
    READ_ONLY,
    /** One core's data cache. Atomics, fences and uncached reads pass through it. */
    PRIVATE,
    /** The level where cores meet. It performs atomics and answers fences. */
    SHARED
  }

  private final CacheParts parts;
  private final Uplink up;
  private final Downlink down;
  private final Lookups lookups;
  private final Fills fillUnit;
  private final Port<Request> requests;
  private final Port<Request> fills;
  private final RequestPool pool;
  private final int lineBytes;
  private @Nullable Prefetches prefetches;
  private int flushedUpTo = NOT_FLUSHING;

  public Cache(
      Engine engine,
      String name,
      CacheDesign design,
      Lines lines,
      CachePolicies policies,
      RequestPool pool,
      Statistics statistics) {
    super(engine, name);
    this.pool = pool;
    lineBytes = lines.geometry.lineBytes();
    CacheCounters counters = CacheCounters.of(design.level(), design.role(), lineBytes, statistics);
    Advisers advisers = new Advisers(policies, lines);
    up = new Uplink(this, design, pool);
    down = new Downlink(this, lines.tags, pool, counters);
    lines.sets.replaceBy(policies.replacement());
    Contents contents = new Contents(lines, design.victimLines(), advisers, down, counters);
    parts =
        new CacheParts(
            design, contents, new Mshrs(design.mshrs()), advisers, up, down, counters, pool);
    lookups = new Lookups(parts, lineBytes, policies.granularity().movesWholeLines());
    fillUnit = new Fills(parts);
    requests = new Port<>(this, design.queue());
    fills = new Port<>(this, design.mshrs());
  }

  /** Declares a level's statistics, for a machine that may not build any cache of that level. */
  public static void declare(String level, Role role, int lineBytes, Statistics statistics) {
    CacheCounters.of(level, role, lineBytes, statistics);
  }

  /** Says where answers and misses go. */
  public void connect(Sink<Request> answers, Sink<Request> misses) {
    up.connect(answers);
    down.connect(misses);
  }

  /** Attaches a prefetcher. From then on {@link #requests} also takes prefetches. */
  public void prefetchWith(Prefetcher prefetcher, int queue, PrefetchCounters counters) {
    prefetches = new Prefetches(this, parts, prefetcher, queue, lineBytes, counters);
    parts.advisers().prefetches = prefetches;
  }

  /** At the end of a run, counts the prefetched lines that are still unused. */
  public void settlePrefetches() {
    if (prefetches != null) {
      Contents contents = parts.contents();
      for (int line = contents.lineFrom(0); line != Tags.NONE; line = contents.lineFrom(line + 1)) {
        prefetches.giveUp(line);
      }
    }
  }

  CacheParts parts() {
    return parts;
  }

  public Port<Request> requests() {
    return requests;
  }

  public Sink<Request> fills() {
    return fills;
  }

  /** Once it has nothing else to do, writes back all dirty data that is not thread-local. */
  public void flush() {
    flushedUpTo = 0;
    wake();
  }

  @Override
  protected void tick(long now) {
    down.drain(now);
    Request fill = now >= up.busyUntil ? fills.peek(now) : null;
    if (fill != null) {
      take(fill, now);
    }
    Request request = now >= up.busyUntil ? requests.peek(now) : null;
    boolean accepted = request != null && lookups.accept(request, now);
    if (accepted) {
      requests.pop();
    }
    if (prefetches != null && !prefetches.queue.isEmpty()) {
      if (accepted) {
        wake();
      } else if (request == null && now >= up.busyUntil) {
        lookUpPrefetch(prefetches.queue, now);
      }
    }
    if (now < up.busyUntil) {
      wakeAt(up.busyUntil);
    }
    if (flushedUpTo != NOT_FLUSHING && isIdle()) {
      flushedUpTo = parts.contents().evictNextDirty(flushedUpTo, now);
      wake();
    }
  }

  /** A queued prefetch takes only a cycle that no other request wants. */
  private void lookUpPrefetch(Port<Request> queue, long now) {
    Request prefetch = queue.peek(now);
    if (prefetch != null && lookups.accept(prefetch, now)) {
      queue.pop();
    }
  }

  private void take(Request fill, long now) {
    Fills.Step step = fillUnit.take(fill, now);
    if (step == Fills.Step.DONE) {
      fills.pop();
      pool.release(fill);
    } else if (step == Fills.Step.MORE_WAIT) {
      engine.progress();
      wake();
    }
  }

  private boolean isIdle() {
    return requests.isEmpty()
        && (prefetches == null || prefetches.queue.isEmpty())
        && parts.mshrs().used() == 0
        && down.mayEvict();
  }

  @Override
  protected @Nullable String waitingFor() {
    if (isIdle()) {
      return null;
    }
    return "%s requests queued, %s of %s MSHRs in use%s%s"
        .formatted(
            requests.size(),
            parts.mshrs().used(),
            parts.design().mshrs(),
            up.hasRoom() ? "" : ", no room for answers",
            down.hasRoom() ? "" : ", no room below");
  }
}
