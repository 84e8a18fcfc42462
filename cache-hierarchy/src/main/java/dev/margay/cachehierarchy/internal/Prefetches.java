package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.Access;
import dev.margay.cachehierarchy.Prefetcher;
import dev.margay.cachehierarchy.Prefetcher.Fate;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Port;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows each prefetch into one cache until its fate is known: through the queue, then as a mark
 * on an MSHR, then as a mark on a line.
 */
final class Prefetches implements Prefetcher.Queue {
  final Port<Request> queue;

  private final Prefetcher prefetcher;
  private final int capacity;
  private final int lineBytes;
  private final Tags tags;
  private final Mshrs mshrs;
  private final RequestPool pool;
  private final PrefetchCounters counters;

  // The access that the prefetcher is looking at.
  private @Nullable Request trigger;
  private long now;

  Prefetches(
      Cache cache,
      CacheParts parts,
      Prefetcher prefetcher,
      int capacity,
      int lineBytes,
      PrefetchCounters counters) {
    this.prefetcher = prefetcher;
    this.capacity = capacity;
    this.lineBytes = lineBytes;
    this.counters = counters;
    queue = new Port<>(cache, capacity);
    tags = parts.contents().tags;
    mshrs = parts.mshrs();
    pool = parts.pool();
  }

  /** A demand needs {@code needed} sectors of {@code line}, of which it lacks {@code missing}. */
  void onDemand(Request request, Access view, int line, int needed, int missing, long cycle) {
    if (line != Tags.NONE && (tags.prefetched(line) & needed) != 0) {
      tags.setPrefetched(line, 0);
      end(tags.address(line), Fate.USEFUL);
    }
    for (int rest = missing; rest != 0; ) {
      Mshrs.Entry entry = mshrs.find(request.address, rest);
      rest = entry == null ? 0 : rest & ~entry.sectors;
      if (entry != null && entry.prefetch) {
        entry.prefetch = false;
        end(request.address, Fate.LATE);
      }
    }
    trigger = request;
    now = cycle;
    prefetcher.onAccess(view, missing == 0, this);
    trigger = null;
  }

  @Override
  public void prefetch(long address, int sectors) {
    if (trigger == null) {
      throw new IllegalStateException(prefetcher.getClass() + " prefetched outside onAccess");
    }
    long line = address & -lineBytes;
    int wanted = sectors & Request.allSectors(lineBytes);
    counters.issued.increment();
    if (queue.size() == capacity || line < 0 || wanted == 0) {
      end(line, Fate.DROPPED);
      return;
    }
    Request request = pool.take(Request.Kind.PREFETCH);
    request.copyAccess(trigger);
    request.address = line;
    request.sectors = wanted;
    request.flags = Request.AHEAD | (trigger.flags & Request.THREAD_LOCAL);
    queue.push(request, now + 1);
  }

  /** Queues a prefetch that was decided on outside the cache. */
  void prefetchFor(Request cause, long address, int sectors, long cycle) {
    trigger = cause;
    now = cycle;
    prefetch(address, sectors);
    trigger = null;
  }

  /** A read with {@link Request#MARK} has been looked up. */
  void onMarkingRead(long address, Outcome outcome) {
    counters.issued.increment();
    if (outcome == Outcome.MISSED) {
      Objects.requireNonNull(mshrs.find(address, -1)).prefetch = true;
    } else {
      end(address, Fate.REDUNDANT);
    }
  }

  /** The data of a prefetch that nothing has joined have gone into {@code line}, or nowhere. */
  void onFill(Mshrs.Entry entry, int line) {
    // A line has one mark, so a second prefetch into it ends the first.
    if (line == Tags.NONE || tags.prefetched(line) != 0) {
      end(entry.address, Fate.UNUSED);
    }
    if (line != Tags.NONE) {
      tags.setPrefetched(line, tags.prefetched(line) | entry.sectors);
    }
  }

  /** The line leaves, or the run ends. */
  void giveUp(int line) {
    if (tags.prefetched(line) != 0) {
      tags.setPrefetched(line, 0);
      end(tags.address(line), Fate.UNUSED);
    }
  }

  void end(long line, Fate fate) {
    counters.of(fate).increment();
    prefetcher.onFate(line, fate);
  }
}
