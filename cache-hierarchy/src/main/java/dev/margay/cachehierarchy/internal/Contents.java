package dev.margay.cachehierarchy.internal;

import static dev.margay.cachehierarchy.internal.Tags.NONE;

import dev.margay.engine.internal.memory.Request;
import org.jspecify.annotations.Nullable;

/** What a cache holds: its lines, and behind them an optional, fully associative victim cache. */
final class Contents {
  final Tags tags;

  private final SetIndex index;
  private final Sets sets;
  private final @Nullable Sets victims;
  private final int passing;
  private final Advisers advisers;
  private final Downlink down;
  private final CacheCounters counters;

  Contents(Lines lines, int victimLines, Advisers advisers, Downlink down, CacheCounters counters) {
    this.advisers = advisers;
    this.down = down;
    this.counters = counters;
    tags = lines.tags;
    index = lines.index;
    sets = lines.sets;
    passing = lines.passing;
    victims = victimLines == 0 ? null : new Sets(tags, 1, victimLines);
  }

  /** The line at {@code address}, whichever of its sectors are valid. Changes nothing. */
  int find(long address) {
    return find(index.of(address), address);
  }

  private int find(int set, long address) {
    int line = sets.find(set, address);
    return victims == null || line != NONE ? line : victims.find(0, address);
  }

  int setOf(long address) {
    return index.of(address);
  }

  /**
   * Makes a line the most recently used, and returns its slot. That is a new one if the line was in
   * the victim cache, since it changes places with another.
   */
  int touch(int line, Request by) {
    int slot = victims != null && victims.covers(line) ? promote(line, victims) : line;
    sets.touch(slot, (by.flags & Request.EVICT_FIRST) != 0);
    return slot;
  }

  /**
   * The line for {@code cause}: the one that is here, or else a new one without sectors, or none if
   * it is {@code optional} and the bypass policy declines it. The downlink must allow an eviction.
   */
  int obtain(Request cause, boolean optional, long now) {
    int set = index.of(cause.address);
    int line = find(set, cause.address);
    if (line != NONE) {
      return touch(line, cause);
    }
    int slot = sets.victim(set);
    boolean taken = sets.holdsLine(slot);
    if (optional && advisers.bypasses(cause, taken ? slot : NONE)) {
      return NONE;
    }
    if (taken && victims != null) {
      demote(slot, victims, now);
    } else if (taken) {
      evict(slot, now);
    }
    tags.reset(slot, cause);
    sets.put(slot);
    counters.onInsertion();
    return slot;
  }

  /** Notes a need for {@code sectors}. Those that are valid and not yet used were fetched. */
  void use(int line, int sectors) {
    int fresh = sectors & tags.valid(line) & ~tags.used(line);
    if (fresh != 0) {
      counters.sectorsUsed.add(Integer.bitCount(fresh));
      markUsed(line, fresh);
    }
  }

  /** Makes sectors valid with data that came from above, and so never counts as fetched. */
  void supply(int line, int sectors, int dirty) {
    use(line, sectors);
    markUsed(line, sectors);
    tags.addValid(line, sectors);
    tags.addDirty(line, dirty);
  }

  /** Deals with data that was fetched and is not kept, as if it were evicted at once. */
  void passBy(Request cause, int sectors, int dirty, long now) {
    tags.reset(passing, cause);
    tags.addValid(passing, sectors);
    tags.addDirty(passing, dirty);
    tags.set(
        passing, Tags.COPIES_BACK, counters.isPrivate && (cause.flags & Request.COPY_BACK) != 0);
    down.evict(passing, now);
  }

  /** Removes a line. Whatever is dirty in it is the caller's to save. */
  void drop(int line) {
    (victims != null && victims.covers(line) ? victims : sets).remove(line);
    advisers.onEviction(line);
  }

  /** Writes back and removes a dirty line at {@code slot} or later, and returns its slot if any. */
  int evictNextDirty(int slot, long now) {
    for (int line = lineFrom(slot); line != NONE; line = lineFrom(line + 1)) {
      if (tags.dirty(line) != 0 && !tags.is(line, Tags.THREAD_LOCAL)) {
        down.evict(line, now);
        drop(line);
        return line;
      }
    }
    return NONE;
  }

  /** The first line in {@code slot} or a later one. */
  int lineFrom(int slot) {
    int line = sets.lineFrom(slot);
    return victims == null || line != NONE ? line : victims.lineFrom(slot);
  }

  private void markUsed(int line, int sectors) {
    counters.onUse(tags.used(line), sectors);
    tags.addUsed(line, sectors);
  }

  private void evict(int line, long now) {
    counters.evictions.increment();
    if (advisers.coherence == null) {
      down.evict(line, now);
    } else {
      advisers.coherence.evict(line, now);
    }
    drop(line);
  }

  private void demote(int line, Sets to, long now) {
    int slot = to.victim(0);
    if (to.holdsLine(slot)) {
      evict(slot, now);
    }
    sets.remove(line);
    tags.swap(line, slot);
    to.put(slot);
  }

  private int promote(int line, Sets from) {
    int slot = sets.victim(index.of(tags.address(line)));
    boolean taken = sets.holdsLine(slot);
    from.remove(line);
    if (taken) {
      sets.remove(slot);
    }
    tags.swap(line, slot);
    if (taken) {
      from.put(line);
    }
    sets.put(slot);
    counters.victimHits.increment();
    return slot;
  }
}
