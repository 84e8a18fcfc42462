package dev.margay.cachehierarchy.internal;

import static dev.margay.cachehierarchy.internal.Tags.NONE;

import dev.margay.cachehierarchy.Prefetcher.Fate;
import dev.margay.cachehierarchy.internal.Behaviour.Mode;
import dev.margay.cachehierarchy.internal.Behaviour.WritePolicy;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.Request.Kind;
import dev.margay.engine.internal.memory.RequestPool;
import java.util.Objects;

/** What a cache does with each kind of request from above. */
final class Lookups {
  private final CacheDesign design;
  private final Contents contents;
  private final Tags tags;
  private final Mshrs mshrs;
  private final Advisers advisers;
  private final Uplink up;
  private final Downlink down;
  private final CacheCounters counters;
  private final RequestPool pool;
  private final boolean shared;
  private final Mode mode;
  private final int allSectors;
  private final boolean wholeLines;

  /** The sectors that a write is widened to: all of them, or none. */
  private final int widening;

  /** The flags that send a write through although the cache writes back. */
  private final int through;

  Lookups(CacheParts cache, int lineBytes, boolean wholeLines) {
    pool = cache.pool();
    this.wholeLines = wholeLines;
    design = cache.design();
    contents = cache.contents();
    tags = contents.tags;
    mshrs = cache.mshrs();
    advisers = cache.advisers();
    up = cache.up();
    down = cache.down();
    counters = cache.counters();
    shared = design.role() == Cache.Role.SHARED;
    mode = design.behaviour().mode();
    allSectors = Request.allSectors(lineBytes);
    widening = wholeLines || !design.behaviour().sectorWrites() ? allSectors : 0;
    through = Request.WRITE_THROUGH | (shared ? 0 : Request.SKIP_PRIVATE);
  }

  /** Serves a request and returns true, or leaves it because something that it needs is full. */
  boolean accept(Request request, long now) {
    if (request.kind == Kind.READ) {
      return read(request, now);
    }
    return switch (request.kind) {
      case READ, FETCH -> read(request, now);
      case PREFETCH -> prefetch(request, now);
      case WRITE, WRITEBACK -> write(request, now);
      case COPYBACK -> store(request, 0, now);
      case ATOMIC, REDUCTION -> atomic(request, now);
      case FENCE -> shared ? finish(request, now) : passThrough(request, now);
    };
  }

  private boolean read(Request request, long now) {
    boolean demand = !shared || request.kind == Kind.READ;
    Outcome outcome;
    if (mode == Mode.PERFECT) {
      outcome = finish(request, now) ? Outcome.HIT : Outcome.BLOCKED;
    } else if (!shared && (request.flags & Request.SKIP_PRIVATE) != 0) {
      outcome = passThrough(request, now) ? Outcome.BYPASSED : Outcome.BLOCKED;
    } else {
      outcome = lookUp(request, request.sectors, owns(request) ? request.sectors : 0, now);
    }
    if (outcome == Outcome.BLOCKED) {
      return false;
    }
    if ((request.flags & Request.AHEAD) != 0) {
      counters.readsAhead.increment();
      if (!shared && (request.flags & Request.MARK) != 0) {
        Objects.requireNonNull(advisers.prefetches).onMarkingRead(request.address, outcome);
      }
    } else if (demand) {
      counters.countRead(outcome);
    } else {
      counters.fetches.increment();
    }
    return true;
  }

  /** It never waits for an MSHR, and leaves no trace if its data are here. */
  private boolean prefetch(Request request, long now) {
    int line = contents.find(request.address);
    int covered = (line == NONE ? 0 : tags.valid(line)) | mshrs.awaited(request.address);
    boolean redundant = mode == Mode.PERFECT || (request.sectors & ~covered) == 0;
    if (redundant || mshrs.isFull()) {
      Objects.requireNonNull(advisers.prefetches)
          .end(request.address, redundant ? Fate.REDUNDANT : Fate.DROPPED);
      return finish(request, now);
    }
    if (!down.hasRoom()) {
      return false;
    }
    observe(request, NONE);
    int sectors = sectorsToFetch(request, request.sectors) & ~covered;
    Mshrs.Entry entry = mshrs.allocate(request.address, sectors, true);
    fetch(Kind.READ, request, entry, true, now);
    entry.prefetch = true;
    entry.wanted = true;
    request.missingSectors = sectors;
    entry.add(request);
    return true;
  }

  private boolean write(Request request, long now) {
    request.sectors |= widening;
    boolean local = (request.flags & Request.THREAD_LOCAL) != 0;
    boolean writesBack =
        design.behaviour().writePolicy() == WritePolicy.WRITE_BACK
            && (request.flags & through) == 0;
    int partial = request.sectors & ~request.wholeSectors;
    boolean accepted;
    if (mode == Mode.PERFECT && (shared || local)) {
      accepted = finish(request, now);
    } else if (mode != Mode.ON || !(local || writesBack)) {
      accepted = evictAndPassThrough(request, now);
    } else if (partial == 0) {
      accepted = store(request, request.sectors, now);
    } else {
      accepted = lookUp(request, partial, request.sectors, now) != Outcome.BLOCKED;
    }
    counters.writes.add(accepted ? 1 : 0);
    return accepted;
  }

  /** Takes in whole sectors, for which nothing need be fetched. */
  private boolean store(Request request, int dirty, long now) {
    if (!down.mayEvict()) {
      return false;
    }
    int line = contents.obtain(request, false, now);
    if (line != NONE) {
      contents.supply(line, request.sectors, dirty);
    }
    return finish(request, now);
  }

  private boolean atomic(Request request, long now) {
    request.sectors |= widening;
    boolean accepted;
    if (!shared) {
      accepted = evictAndPassThrough(request, now);
    } else if (mode == Mode.PERFECT) {
      accepted = finish(request, now);
    } else {
      Outcome outcome = lookUp(request, request.sectors, request.sectors, now);
      counters.atomicMisses.add(
          outcome == Outcome.MISSED || outcome == Outcome.SECTOR_MISSED ? 1 : 0);
      accepted = outcome != Outcome.BLOCKED;
    }
    counters.atomics.add(accepted ? 1 : 0);
    return accepted;
  }

  /** For a request that needs the sectors {@code needed} and then changes {@code modified}. */
  private Outcome lookUp(Request request, int needed, int modified, long now) {
    int line = contents.find(request.address);
    boolean owns = owns(request);
    int present = line == NONE || (owns && !tags.is(line, Tags.WRITABLE)) ? 0 : tags.valid(line);
    int missing = needed & ~present;
    if (line != NONE && missing == 0) {
      if (!up.canComplete(request)) {
        return Outcome.BLOCKED;
      }
      advisers.onDemand(request, line, needed, 0, now);
      hit(request, line, modified, now);
      return Outcome.HIT;
    }
    int awaited = mshrs.awaited(request.address);
    Mshrs.Entry entry = (missing & ~awaited) == 0 ? mshrs.find(request.address, missing) : null;
    boolean merges = entry != null;
    if (entry != null
        ? entry.waiters >= design.mshrRequests() || (owns && entry.modified == 0)
        : mshrs.isFull() || !down.hasRoom()) {
      return Outcome.BLOCKED;
    }
    advisers.onDemand(request, line, needed, missing, now);
    observe(request, NONE);
    if (entry == null) {
      int overwritten = wholeLines ? 0 : modified & ~needed;
      int sectors = sectorsToFetch(request, needed) & ~present & ~awaited & ~overwritten;
      entry = mshrs.allocate(request.address, sectors, true);
      fetch(
          request.kind == Kind.FETCH ? Kind.FETCH : Kind.READ, request, entry, modified == 0, now);
    }
    entry.modified |= modified;
    entry.wanted |= !shared || (request.flags & Request.SKIP_SHARED) == 0;
    await(entry, request, missing);
    return merges ? Outcome.MERGED : line == NONE ? Outcome.MISSED : Outcome.SECTOR_MISSED;
  }

  /** Whether it needs leave to write. If so, it cannot join a miss that asked for none. */
  private boolean owns(Request request) {
    return (request.flags & Request.MODIFY) != 0 && !shared;
  }

  private void hit(Request request, int found, int modified, long now) {
    int line = contents.touch(found, request);
    if (shared && request.kind == Kind.READ) {
      boolean several = tags.is(line, Tags.SHARED) || request.core != tags.core(line);
      tags.set(line, Tags.SHARED, several);
      (several ? counters.sharedHits : counters.privateHits)
          .add((request.flags & Request.AHEAD) == 0 ? 1 : 0);
    }
    contents.use(line, request.sectors);
    if (modified != 0) {
      contents.supply(line, modified, modified);
    }
    if (observe(request, line) && tags.dirty(line) == 0) {
      if ((tags.valid(line) & ~request.sectors) == 0) {
        contents.drop(line);
      } else {
        tags.forget(line, request.sectors);
      }
    }
    up.complete(request, now);
  }

  /** Shows a look-up to the policies, and returns whether they hand {@code hit} over to L1. */
  private boolean observe(Request request, int hit) {
    advisers.onAccess(request, hit);
    return shared && (request.flags & Request.NEGOTIABLE) != 0 && advisers.grant(request, hit);
  }

  /**
   * A write takes along whatever was dirty here, and an atomic follows it. A fill on its way is now
   * stale: it still answers the earlier requests, but is not kept.
   */
  private boolean evictAndPassThrough(Request request, long now) {
    long address = request.address;
    if (!down.hasRoom()) {
      return false;
    }
    int line = contents.find(address);
    if (line != NONE) {
      if (request.kind == Kind.WRITE || request.kind == Kind.WRITEBACK) {
        request.sectors |= tags.dirty(line);
        request.wholeSectors |= tags.dirty(line);
      } else if (tags.dirty(line) != 0) {
        down.evict(line, now);
      }
      contents.drop(line);
      counters.invalidations.increment();
    }
    for (Mshrs.Entry stale = mshrs.find(address, allSectors);
        stale != null;
        stale = mshrs.find(address, allSectors)) {
      mshrs.close(stale);
    }
    return passThrough(request, now);
  }

  private boolean passThrough(Request request, long now) {
    if (!down.hasRoom() || (request.kind.answered() && mshrs.isFull())) {
      return false;
    }
    if (request.kind.answered()) {
      // Nothing of the answer is kept, so a predictor could neither gain nor learn here.
      int sectors = wholeLines && request.kind == Kind.READ ? allSectors : request.sectors;
      Mshrs.Entry entry = mshrs.allocate(request.address, sectors, false);
      fetch(request.kind, request, entry, false, now);
      await(entry, request, request.sectors);
    } else {
      down.send(request, now);
    }
    return true;
  }

  private int sectorsToFetch(Request miss, int needed) {
    return (advisers.sectorsToFetch(miss) | needed) & allSectors;
  }

  private void fetch(Kind kind, Request cause, Mshrs.Entry entry, boolean negotiable, long now) {
    Request miss = pool.take(kind);
    miss.copyAccess(cause);
    miss.sectors = entry.sectors;
    miss.replyTo = design.replyTo();
    miss.token = entry.index;
    if (negotiable && counters.isPrivate) {
      advisers.ask(miss);
    }
    cause.missedLevels = 1;
    down.send(miss, now);
  }

  private static void await(Mshrs.Entry entry, Request request, int missing) {
    request.missingSectors = missing;
    entry.needed |= request.sectors;
    entry.add(request);
  }

  private boolean finish(Request request, long now) {
    boolean room = up.canComplete(request);
    if (room) {
      up.complete(request, now);
    }
    return room;
  }
}
