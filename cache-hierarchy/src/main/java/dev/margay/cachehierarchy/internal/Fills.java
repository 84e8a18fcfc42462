package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.Request.Kind;
import java.util.Objects;

/** Deals with answers from below: places the data, then serves one waiting request a cycle. */
final class Fills {
  /** How far a fill has come in this cycle. */
  enum Step {
    BLOCKED,
    MORE_WAIT,
    DONE
  }

  private final Contents contents;
  private final Tags tags;
  private final Mshrs mshrs;
  private final Advisers advisers;
  private final Uplink up;
  private final Downlink down;
  private final CacheCounters counters;
  private final boolean keepsLines;
  private boolean placed;

  Fills(CacheParts cache) {
    contents = cache.contents();
    mshrs = cache.mshrs();
    advisers = cache.advisers();
    up = cache.up();
    down = cache.down();
    counters = cache.counters();
    tags = contents.tags;
    keepsLines = cache.design().behaviour().mode() != Behaviour.Mode.OFF;
  }

  Step take(Request fill, long now) {
    Mshrs.Entry entry = mshrs.get(fill.token);
    if (!placed) {
      if (!down.mayEvict()) {
        return Step.BLOCKED;
      }
      entry.oldest().missedLevels += fill.missedLevels;
      place(fill, entry, now);
      placed = true;
    }
    Request waiter = entry.oldest();
    int missing = waiter.missingSectors & ~fill.sectors;
    Mshrs.Entry other = missing == 0 ? null : mshrs.find(fill.address, missing);
    if (other == null && !up.canComplete(waiter)) {
      return Step.BLOCKED;
    }
    entry.removeOldest();
    if (other == null) {
      up.complete(waiter, now);
    } else {
      waiter.missingSectors = missing;
      other.needed |= missing;
      other.add(waiter);
    }
    if (entry.waiters > 0) {
      return Step.MORE_WAIT;
    }
    placed = false;
    mshrs.release(entry);
    return Step.DONE;
  }

  private void place(Request fill, Mshrs.Entry entry, long now) {
    if (fill.kind != Kind.READ && fill.kind != Kind.FETCH) {
      return;
    }
    Request cause = entry.oldest();
    boolean current = entry.open;
    if (current) {
      mshrs.close(entry);
    }
    if (counters.isPrivate && (fill.flags & Request.NEGOTIABLE) != 0) {
      advisers.onAnswer(fill, cause);
    }
    CoherentCache coherence = advisers.coherence;
    boolean writable = coherence != null && coherence.admit(fill, entry);
    boolean offered = current && keepsLines && (entry.wanted || entry.modified != 0);
    int line = offered ? contents.obtain(cause, entry.modified == 0, now) : Tags.NONE;
    if (entry.prefetch) {
      Objects.requireNonNull(advisers.prefetches).onFill(entry, line);
    }
    counters.sectorsFetched.add(Integer.bitCount(fill.sectors));
    if (line != Tags.NONE) {
      tags.addValid(line, fill.sectors);
      tags.set(line, Tags.WRITABLE, writable);
      if (counters.isPrivate && (fill.flags & Request.COPY_BACK) != 0) {
        tags.set(line, Tags.COPIES_BACK, true);
      }
      contents.use(line, entry.needed);
      if (entry.modified != 0) {
        contents.supply(line, entry.modified, entry.modified);
      }
      return;
    }
    counters.sectorsUsed.add(Integer.bitCount(fill.sectors & entry.needed));
    boolean demand = cause.kind == Kind.READ && (cause.flags & Request.AHEAD) == 0;
    counters.bypasses.add(current && demand ? 1 : 0);
    if (current || entry.modified != 0) {
      contents.passBy(cause, fill.sectors, entry.modified, now);
    }
  }
}
