package dev.margay.cachehierarchy.internal;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.stats.Statistics;

/** The statistics of a level. Each request is counted once, when the cache accepts it. */
final class CacheCounters {
  final boolean isPrivate;
  private final Counter accesses;
  private final Counter hits;
  private final Counter misses;
  private final Counter merged;

  // A read-only cache never reports the rest, and each level only what can happen there.
  final Counter bypasses;
  final Counter sectorMisses;
  final Counter victimHits;
  final Counter privateHits;
  final Counter sharedHits;
  final Counter fetches;
  final Counter readsAhead;
  final Counter writes;
  final Counter atomics;
  final Counter atomicMisses;
  final Counter evictions;
  final Counter invalidations;
  final Counter writebacks;
  final Counter copybacks;
  final Counter sectorsFetched;
  final Counter sectorsUsed;
  private final Counter insertions;
  private final Counter[] linesByUse;

  static CacheCounters of(String level, Cache.Role role, int lineBytes, Statistics statistics) {
    int sectors = lineBytes / Request.SECTOR_BYTES;
    return statistics.group(
        level,
        CacheCounters.class,
        () -> new CacheCounters(level + ".", role, sectors, statistics));
  }

  private CacheCounters(String at, Cache.Role role, int sectors, Statistics statistics) {
    accesses =
        statistics.counter(at + "accesses", "demand reads of a line: hits + misses + merged");
    hits = statistics.counter(at + "hits", "demand reads that found their line");
    misses = statistics.counter(at + "misses", "demand reads that went to the next level");
    merged = statistics.counter(at + "merged", "demand reads that joined a miss in flight");
    statistics.ratio(at + "miss_rate", "misses / accesses", at + "misses", at + "accesses");

    isPrivate = role == Cache.Role.PRIVATE;
    Statistics unreported = new Statistics();
    Statistics data = role == Cache.Role.READ_ONLY ? unreported : statistics;
    Statistics own = isPrivate ? statistics : unreported;
    Statistics shared = role == Cache.Role.SHARED ? statistics : unreported;
    bypasses = data.counter(at + "bypasses", "misses whose line was not to be kept");
    sectorMisses = data.counter(at + "sector_misses", "misses on a line that lacked a sector");
    victimHits = own.counter(at + "victim_hits", "lines found in the victim cache");
    privateHits = shared.counter(at + "private_hits", "hits on a line that one core has used");
    sharedHits = shared.counter(at + "shared_hits", "hits on a line that several cores have used");
    fetches = shared.counter(at + "instruction_reads", "lines read for instruction caches");
    readsAhead = data.counter(at + "prefetch_reads", "lines read from it on behalf of prefetches");
    writes = data.counter(at + "writes", "stores and write-backs received, by line");
    atomics = data.counter(at + "atomics", "atomics and reductions received, by line");
    atomicMisses = shared.counter(at + "atomic_misses", "atomics that had to fetch their line");
    insertions = data.counter(at + "insertions", "lines put in");
    evictions = data.counter(at + "evictions", "lines pushed out by another");
    invalidations = data.counter(at + "invalidations", "lines removed by a write");
    writebacks = data.counter(at + "writebacks", "dirty lines sent down");
    copybacks = own.counter(at + "copybacks", "clean lines sent down for L2 to keep");
    sectorsFetched = data.counter(at + "sectors_fetched", "32-byte sectors that came from below");
    sectorsUsed = data.counter(at + "sectors_used", "those of them that a request needed");
    data.derive(
        at + "overfetch",
        "the share of fetched sectors that none needed",
        c ->
            c.value(at + "sectors_fetched") == 0
                ? 0
                : 1 - c.ratio(at + "sectors_used", at + "sectors_fetched"));
    linesByUse = new Counter[sectors + 1];
    for (int used = 0; used <= sectors; used++) {
      linesByUse[used] =
          own.counter(
              at + "lines_using." + used, "inserted lines with " + used + " of their sectors used");
    }
  }

  void countRead(Outcome outcome) {
    accesses.increment();
    (outcome == Outcome.HIT ? hits : outcome == Outcome.MERGED ? merged : misses).increment();
    if (outcome == Outcome.BYPASSED) {
      bypasses.increment();
    } else if (outcome == Outcome.SECTOR_MISSED) {
      sectorMisses.increment();
    }
  }

  void onInsertion() {
    insertions.increment();
    linesByUse[0].increment();
  }

  /** A line of which {@code before} had been used has now had {@code sectors} used too. */
  void onUse(int before, int sectors) {
    linesByUse[Integer.bitCount(before)].add(-1);
    linesByUse[Integer.bitCount(before | sectors)].increment();
  }
}
