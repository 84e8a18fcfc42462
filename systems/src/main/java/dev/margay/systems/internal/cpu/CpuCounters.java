package dev.margay.systems.internal.cpu;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.systems.internal.EngineExecution;
import java.util.List;

/** The statistics of all cores together. */
final class CpuCounters {
  final Counter cycles;
  final Counter instructions;
  final Counter loads;
  final Counter delinquentLoads;
  final Counter forwardedLoads;
  final Counter stores;
  final Counter atomics;
  final Counter branches;
  final Counter mispredictions;
  final Counter calls;
  final Counter worklistInstructions;
  final Counter idleInstructions;
  final Counter tlbAccesses;
  final Counter tlbL1Misses;
  final Counter tlbWalks;
  final Counter tlbExceptions;
  final Counter unitMisses;

  // Each cycle of each core goes to one of these, by the oldest instruction at the cycle's end.
  final Counter useful;
  final Counter worklist;
  final Counter loadMiss;
  final Counter store;
  final Counter idle;

  CpuCounters(Statistics stats, CpuSettings cpu, int cores) {
    cycles = EngineExecution.declareTime(stats, cpu.clock());
    instructions = stats.counter("instructions", "instructions retired by all cores");
    stats.ratio("ipc", "instructions a cycle, whole processor", "instructions", "cycles");
    stats.derive("cpu.ipc", "ipc of one core", c -> c.ratio("instructions", "cycles") / cores);
    worklistInstructions = stats.counter("cpu.worklist_instructions", "those of the worklist");
    idleInstructions = stats.counter("cpu.idle_instructions", "those spent waiting for work");
    loads = stats.counter("cpu.loads", "loads, without atomics");
    delinquentLoads =
        stats.counter("cpu.delinquent_loads", "a task's first loads of a node or an edge");
    stats.ratio("cpu.delinquent_density", "their share", "cpu.delinquent_loads", "cpu.loads");
    forwardedLoads = stats.counter("cpu.forwarded_loads", "loads served by the store queue");
    stores = stats.counter("cpu.stores", "stores, without atomics");
    atomics = stats.counter("cpu.atomics", "atomic read-modify-writes");
    calls = stats.counter("cpu.calls", "accelerator instructions");
    branches = stats.counter("cpu.branches", "conditional branches");
    mispredictions = stats.counter("cpu.mispredictions", "branches predicted wrongly");
    perThousand(stats, "cpu.branch_mpki", "cpu.mispredictions");
    useful = part(stats, "useful", "in tasks, but for the two kinds of stall below");
    worklist = part(stats, "worklist", "in worklist operations, with their misses and atomics");
    loadMiss = part(stats, "load_miss", "in which a task's load waits for a miss in L1 or the TLB");
    store = part(stats, "store", "in which a task waits for an atomic, a fence or the store queue");
    idle = part(stats, "idle", "without work");
    tlbAccesses = stats.counter("tlb.accesses", "addresses that the cores translated");
    tlbL1Misses = stats.counter("tlb.l1_misses", "those that missed in the L1 TLB");
    tlbWalks = stats.counter("tlb.walks", "page walks, after misses in the L2 TLB");
    tlbExceptions = stats.counter("tlb.exceptions", "misses that a unit handed to its core");
    unitMisses =
        stats.counter("l2.unit_misses", "of l2.misses, those of an engine's spills and fills");
    for (String level : List.of("l1", "l2", "l3")) {
      perThousand(stats, level + ".mpki", level + ".misses");
    }
    stats.derive(
        "l2.core_mpki",
        "l2.mpki without l2.unit_misses",
        c ->
            1000
                * (c.ratio("l2.misses", "instructions")
                    - c.ratio("l2.unit_misses", "instructions")));
  }

  private static void perThousand(Statistics stats, String name, String events) {
    stats.derive(
        name, events + " for 1,000 instructions", c -> 1000 * c.ratio(events, "instructions"));
  }

  private static Counter part(Statistics stats, String name, String doc) {
    String key = "core.cycles." + name;
    Counter counter = stats.counter(key, "core cycles " + doc);
    stats.derive("breakdown." + name, "their share of all cores' cycles", c -> share(c, key));
    return counter;
  }

  private static double share(Counts counts, String key) {
    double all = 0;
    for (String part : List.of("useful", "worklist", "load_miss", "store", "idle")) {
      all += counts.value("core.cycles." + part);
    }
    return all == 0 ? 0 : counts.value(key) / all;
  }
}
