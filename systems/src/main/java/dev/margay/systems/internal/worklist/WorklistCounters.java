package dev.margay.systems.internal.worklist;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.stats.Statistics;

/** What a worklist counts, whether the cores run it or the engines. */
public record WorklistCounters(
    Counter buckets,
    Counter chunks,
    Counter steals,
    Counter scans,
    Counter locks,
    Counter lockFailures) {

  public static WorklistCounters of(Statistics stats) {
    return new WorklistCounters(
        stats.counter("worklist.buckets", "buckets made"),
        stats.counter("worklist.chunks", "chunks put on a shared queue, in software"),
        stats.counter("worklist.steals", "chunks or fills taken from another group's queue"),
        stats.counter("worklist.scans", "searches for the most urgent bucket with work"),
        stats.counter("worklist.locks", "locks taken, in software"),
        stats.counter("worklist.lock_failures", "atomics that found a lock held"));
  }
}
