package dev.margay.cachehierarchy.internal;

import dev.margay.engine.internal.memory.Request;
import java.util.Objects;

/**
 * A {@link Cache} as a coherence protocol sees it: tags that it may read and change at once, and
 * news of the lines that come and go. Lines are whole, and their states are MESI's.
 */
public final class CoherentCache {
  /** A line's state. */
  public enum State {
    INVALID,
    SHARED,
    EXCLUSIVE,
    MODIFIED;

    public boolean writable() {
      return this == EXCLUSIVE || this == MODIFIED;
    }
  }

  /** The protocol's side. The cache calls it from its tick. */
  public interface Protocol {
    /** Says in which state the line of {@code fill} is kept. The cache then adds its own writes. */
    State onFill(Request fill);

    /** A line is being replaced. The protocol, not the cache, saves its data if they are dirty. */
    void onEviction(long address, boolean dirty, long now);
  }

  private final Cache cache;
  private final Contents contents;
  private final Tags tags;
  private final CacheCounters counters;
  private final Mshrs mshrs;
  private final Protocol protocol;

  public CoherentCache(Cache cache, Protocol protocol) {
    this.cache = cache;
    this.protocol = protocol;
    CacheParts parts = cache.parts();
    contents = parts.contents();
    tags = contents.tags;
    counters = parts.counters();
    mshrs = parts.mshrs();
  }

  /** Puts the protocol in charge. */
  public CoherentCache attach() {
    cache.parts().advisers().coherence = this;
    return this;
  }

  public Cache cache() {
    return cache;
  }

  public State stateOf(long address) {
    return stateIn(contents.find(address));
  }

  public int setOf(long address) {
    return contents.setOf(address);
  }

  /** Queues a prefetch on behalf of {@code cause}, or counts it as dropped. */
  public void prefetch(Request cause, long address, boolean allowed, long now) {
    Objects.requireNonNull(cache.parts().advisers().prefetches)
        .prefetchFor(cause, address, allowed ? cause.sectors : 0, now);
  }

  /** Whether a miss on the line is in flight. */
  public boolean awaits(long address) {
    return mshrs.awaited(address) != 0;
  }

  /** Performs and counts an access that hits, without the queue. A miss changes nothing. */
  public boolean hit(Request access) {
    int line = contents.find(access.address);
    boolean modifies = (access.flags & Request.MODIFY) != 0;
    if (line == Tags.NONE || (modifies && !tags.is(line, Tags.WRITABLE))) {
      return false;
    }
    line = contents.touch(line, access);
    counters.countRead(Outcome.HIT);
    contents.use(line, access.sectors);
    if (modifies) {
      tags.addDirty(line, tags.valid(line));
    }
    return true;
  }

  /** Removes a line, and returns the state that it had. */
  public State invalidate(long address) {
    int line = contents.find(address);
    State before = stateIn(line);
    if (line != Tags.NONE) {
      contents.drop(line);
      counters.invalidations.increment();
    }
    return before;
  }

  /** Leaves a line shared and clean, and returns the state that it had. */
  public State downgrade(long address) {
    int line = contents.find(address);
    State before = stateIn(line);
    if (line != Tags.NONE) {
      tags.set(line, Tags.WRITABLE, false);
      tags.clean(line);
    }
    return before;
  }

  /** Takes dirty data from above, and returns false if their line is not here. */
  public boolean absorb(long address) {
    int line = contents.find(address);
    if (line != Tags.NONE) {
      tags.addDirty(line, tags.valid(line));
      counters.writes.increment();
    }
    return line != Tags.NONE;
  }

  /** Before a fill is placed: takes from {@code entry} what the protocol does not allow. */
  boolean admit(Request fill, Mshrs.Entry entry) {
    State state = protocol.onFill(fill);
    entry.wanted = state != State.INVALID;
    if (!state.writable()) {
      entry.modified = 0;
    }
    return state.writable();
  }

  void evict(int line, long now) {
    counters.writebacks.add(tags.dirty(line) != 0 ? 1 : 0);
    protocol.onEviction(tags.address(line), tags.dirty(line) != 0, now);
  }

  private State stateIn(int line) {
    if (line == Tags.NONE) {
      return State.INVALID;
    }
    return tags.dirty(line) != 0
        ? State.MODIFIED
        : tags.is(line, Tags.WRITABLE) ? State.EXCLUSIVE : State.SHARED;
  }
}
