package dev.margay.systems.internal.cpu;

import dev.margay.cachehierarchy.Prefetcher;
import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.PrefetchCounters;
import dev.margay.cachehierarchy.internal.PrefetchSettings;
import dev.margay.cachehierarchy.internal.ScalarAccess;
import dev.margay.cachehierarchy.internal.coherence.CoherentDesign;
import dev.margay.cachehierarchy.internal.coherence.CoherentHierarchy;
import dev.margay.cachehierarchy.internal.coherence.LevelSettings;
import dev.margay.cachehierarchy.internal.coherence.PrivateCaches;
import dev.margay.cachehierarchy.internal.network.MeshSettings;
import dev.margay.dram.internal.DramChannel;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.Setting;
import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * Builds the cores, caches, mesh and DRAM. Build it before the units beside the cores, give each
 * core a source, run the engine, and call {@link #finish}.
 *
 * <p>It declares {@code cycles}, {@code seconds}, {@code instructions}, {@code ipc} and the
 * statistics under {@code cpu, breakdown, tlb, l1, l2, l3, coherence, network, dram, prefetch}.
 */
public final class Processor {
  private record L2Queue(
      @Setting(doc = "requests that may wait for a look-up", min = 1, max = 65536) int queue) {}

  private final Engine engine;
  private final CpuCounters counters;
  private final PrefetchCounters prefetchCounters;
  private final RequestPool pool = new RequestPool();
  private final List<OutOfOrderCore> cores = new ArrayList<>();
  private final List<Cache> l2s = new ArrayList<>();

  /** Declares the settings under {@code cpu, tlb, l1, l2, l3, network, dram, prefetch}. */
  public static void declare(Schema schema) {
    schema.declare(CoreCount.PREFIX, CoreCount.class);
    schema.declare("cpu", CpuSettings.class).declare("tlb", TlbSettings.class);
    schema.declare("l1", LevelSettings.class);
    schema.declare("l2", LevelSettings.class).declare("l2", L2Queue.class);
    schema.declare("l3", LevelSettings.class).declare("network", MeshSettings.class);
    MemorySettings.declare(schema);
    schema.declare("prefetch", PrefetchSettings.class);
  }

  /** The commented TOML that gives them the values of Minnow's Table 3. */
  public static String preset() {
    return Shipped.text(Processor.class, "skylake.toml");
  }

  /**
   * Builds an idle processor with empty caches.
   *
   * @param indices for a prefetcher that reads data: the array index that memory holds at an
   *     address (an edge's destination), or -1 if what is there is no index
   */
  public Processor(
      Engine engine, Settings settings, Statistics statistics, LongUnaryOperator indices) {
    this.engine = engine;
    CpuSettings cpu = settings.get("cpu", CpuSettings.class);
    int count = settings.get(CoreCount.PREFIX, CoreCount.class).cores();
    counters = new CpuCounters(statistics, cpu, count);
    int l1Cycles = settings.get("l1", LevelSettings.class).latency();
    CoreDesign design =
        new CoreDesign(cpu, settings.get("tlb", TlbSettings.class), l1Cycles, pool, counters);
    for (int index = 0; index < count; index++) {
      cores.add(new OutOfOrderCore(engine, index, design));
    }
    CoherentHierarchy hierarchy = hierarchy(cpu, settings, statistics);
    prefetchCounters = new PrefetchCounters(statistics);
    PrefetchCounters.declareCoverage("l2", statistics);
    for (int index = 0; index < count; index++) {
      connect(index, hierarchy.of(index), settings, statistics, indices);
    }
  }

  /** As many as {@code minnow.cores}. */
  public List<Core> cores() {
    return List.copyOf(cores);
  }

  /** Brings the time and the breakdown up to {@code cycle}, before a snapshot. */
  public void account(long cycle) {
    counters.cycles.add(cycle - counters.cycles.value());
    cores.forEach(core -> core.account(cycle));
  }

  /** Once the engine has drained, closes the statistics at {@link Engine#elapsed}. */
  public void finish() {
    account(engine.elapsed());
    cores.forEach(OutOfOrderCore::detachUnit);
    l2s.forEach(Cache::settlePrefetches);
    if (pool.outstanding() != 0) {
      throw new IllegalStateException(pool.outstanding() + " memory requests have not ended");
    }
  }

  private CoherentHierarchy hierarchy(CpuSettings cpu, Settings settings, Statistics statistics) {
    MemorySettings memory = settings.get("dram", MemorySettings.class);
    DramSettings dram = memory.complete(settings);
    CoherentDesign design =
        new CoherentDesign(
            cores.size(),
            cpu.tilesFor(cores.size()),
            settings.get("l1", LevelSettings.class),
            settings.get("l2", LevelSettings.class),
            settings.get("l3", LevelSettings.class),
            cpu.loadQueue() + cpu.storeQueue(),
            settings.get("l2", L2Queue.class).queue(),
            settings.get("network", MeshSettings.class));
    CoherentHierarchy.Channel channel =
        (index, answers) ->
            new DramChannel(
                    engine,
                    "dram channel " + index,
                    dram,
                    cpu.clock(),
                    pool,
                    statistics,
                    answers,
                    memory.controllerCycles())
                .input();
    return new CoherentHierarchy(
        engine, design, dram.channelInterleave(), channel, pool, statistics);
  }

  private void connect(
      int index,
      PrivateCaches caches,
      Settings settings,
      Statistics statistics,
      LongUnaryOperator indices) {
    OutOfOrderCore core = cores.get(index);
    PrefetchSettings prefetch = settings.get("prefetch", PrefetchSettings.class);
    ScalarAccess.Site site = () -> CoherentDesign.LINE_BYTES;
    Prefetcher own = settings.create(Prefetcher.class, prefetch.policy(), site, statistics);
    core.prefetches = prefetch.inUse();
    core.connect(
        caches,
        core.prefetches ? new LoadWatcher(index, own, caches.l2(), core.mmu, indices) : null);
    // L2 only reports fates: the core's prefetcher watches L1.
    Prefetcher fates =
        new Prefetcher() {
          @Override
          public void onFate(long line, Fate fate) {
            Prefetcher asker = core.prefetches ? own : core.unit();
            if (asker != null) {
              asker.onFate(line, fate);
            }
          }
        };
    caches.l2().cache().prefetchWith(fates, prefetch.queue(), prefetchCounters);
    l2s.add(caches.l2().cache());
  }
}
