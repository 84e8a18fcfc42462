package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.Request.Kind;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Sink;
import org.jspecify.annotations.Nullable;

/**
 * A cache's way to the level below, with a buffer for one evicted line. A cache evicts only while
 * that buffer is empty, so that a policy's decision never has to be taken back.
 */
final class Downlink {
  private final Component cache;
  private final Tags tags;
  private final RequestPool pool;
  private final CacheCounters counters;

  @SuppressWarnings("NullAway.Init") // Set by connect: the wiring has cycles.
  private Sink<Request> below;

  private @Nullable Request evicted;

  Downlink(Component cache, Tags tags, RequestPool pool, CacheCounters counters) {
    this.cache = cache;
    this.tags = tags;
    this.pool = pool;
    this.counters = counters;
  }

  void connect(Sink<Request> sink) {
    below = sink;
  }

  /** Whether a request may be sent. It never overtakes an evicted line. */
  boolean hasRoom() {
    return evicted == null && below.admits(cache);
  }

  void send(Request request, long now) {
    request.bytes = Integer.bitCount(request.sectors) * Request.SECTOR_BYTES;
    below.push(request, now + Cache.MISS_CYCLES);
  }

  boolean mayEvict() {
    return evicted == null;
  }

  /** Sends down whatever of a departing line must not be lost. */
  void evict(int line, long now) {
    int dirty = tags.dirty(line);
    if (dirty == 0 && !tags.is(line, Tags.COPIES_BACK)) {
      return;
    }
    Request request = pool.take(dirty != 0 ? Kind.WRITEBACK : Kind.COPYBACK);
    (dirty != 0 ? counters.writebacks : counters.copybacks).increment();
    request.address = tags.address(line);
    request.sectors = dirty != 0 ? dirty : tags.valid(line);
    request.wholeSectors = request.sectors;
    request.flags = tags.is(line, Tags.THREAD_LOCAL) ? Request.THREAD_LOCAL : 0;
    request.core = tags.core(line);
    request.pc = tags.pc(line);
    evicted = request;
    drain(now);
  }

  void drain(long now) {
    if (evicted != null && below.admits(cache)) {
      send(evicted, now);
      evicted = null;
    }
  }
}
