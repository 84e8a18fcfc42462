package dev.margay.systems.internal.pim;

import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.graphs.internal.Graph;
import dev.margay.systems.internal.EngineExecution;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.NumberedPool;

/** One machine: its memory first, and its cores and queues once there is a workload. */
final class Stacks {
  private final Statistics statistics = new Statistics();
  private final Wiring wiring;
  private final MemorySystem memory;

  Stacks(Settings settings) {
    PimSettings pim = PimSettings.of(settings);
    wiring =
        new Wiring(
            new Engine(settings.get("engine", EngineSettings.class)),
            pim,
            new PimCounters(statistics, pim),
            new Queues(pim.design().stacks()),
            new NumberedPool<>(Message::new));
    DramSettings dram = DramSettings.of(settings);
    NetworkSettings network = settings.get("network", NetworkSettings.class);
    memory =
        switch (pim.design().memory()) {
          case FIXED -> new FixedMemory(wiring, dram.geometry().burstBytes(), statistics);
          case DETAILED -> new DetailedMemory(wiring, dram, network, statistics);
        };
  }

  Counts counts() {
    return statistics.snapshot();
  }

  /** The barrier ticks before the cores, and they before the queues, each in the same cycle. */
  Execution load(Traversals workload, Graph graph, int arcBytes) {
    PimSettings.Design design = wiring.settings().design();
    Layout layout = new Layout(graph, design, arcBytes);
    Levels levels = new Levels(wiring, workload, layout);
    for (int stack = 0; stack < design.stacks(); stack++) {
      levels.add(new Core(wiring, memory, levels, stack));
    }
    // Duplicates meet at their vertex's own stack, so the stacks' tables share one array.
    int[] table = design.policy().mergesDuplicates() ? new int[graph.vertices()] : null;
    for (int stack = 0; stack < design.stacks(); stack++) {
      MetadataCache cache =
          design.queue() == PimSettings.QueueKind.HARDWARE
              ? new MetadataCache(design.metadataEntries(), wiring.queues().pull(stack))
              : null;
      new PullServer(wiring, memory, stack, cache);
      new PushServer(wiring, memory, levels, stack, cache, table);
    }
    return new EngineExecution(wiring.engine(), statistics, levels::settle, workload::answer);
  }
}
