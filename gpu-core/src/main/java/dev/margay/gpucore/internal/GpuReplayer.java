package dev.margay.gpucore.internal;

import dev.margay.cachehierarchy.internal.Lines;
import dev.margay.engine.internal.settings.Quantities;
import dev.margay.gpucore.internal.MemoryDesign.BetweenLaunches;
import dev.margay.gpucore.internal.sm.Occupancy;
import dev.margay.gpucore.internal.sm.SharedSettings;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs each launch on a {@link Gpu}, and warns where the machine differs from what was asked. */
final class GpuReplayer implements Replayer {
  private final GpuDesign design;
  private final Probes probes;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();
  private final @Nullable List<Lines> keptL2;
  private final List<String> kernelsInL2 = new ArrayList<>();
  private volatile boolean policiesTakeSass;

  GpuReplayer(GpuDesign design, Consumer<String> warnings, Probes probes) {
    this.probes = probes;
    this.design = design;
    this.warnings = warnings;
    boolean keeps = design.memory().l2Settings.betweenLaunches() == BetweenLaunches.KEEP;
    keptL2 = keeps ? design.emptyL2() : null;
    if (design.memory().controllerCycles < 0) {
      warn(
          "L2 and the DRAM timings alone take %s cycles more than dram.latency, so a read takes that much longer"
              .formatted(-design.memory().controllerCycles));
    }
  }

  @Override
  public boolean launchesAreIndependent() {
    return keptL2 == null;
  }

  @Override
  public void check(Launch launch) {
    Occupancy occupancy = design.occupancy(launch);
    if (launch.kernel().language() == Kernel.Language.SASS && !policiesTakeSass) {
      // A policy that needs what only PTX shows refuses as it is built.
      Gpu.idle(design, launch);
      policiesTakeSass = true;
    }
    String kernel = launch.kernel().name();
    if (occupancy.registers() < launch.resources().registers()) {
      warn(
          "%s wants %s registers a thread and gets sm.max_thread_registers = %s; its spills are not modelled"
              .formatted(kernel, launch.resources().registers(), occupancy.registers()));
    }
    MemoryDesign memory = design.memory();
    SharedSettings shared = design.core().shared();
    long lost = memory.l1.geometry().bytes() - memory.smallL1.geometry().bytes();
    if (memory.unifiedBytes == 0
        && occupancy.largeShared()
        && lost != 0
        && lost != shared.size() - shared.smallSize()) {
      warn(
          "%s takes the large shared memory, so its L1 is l1.small_size = %s and not l1.size"
              .formatted(kernel, Quantities.bytes(memory.smallL1.geometry().bytes())));
    }
  }

  @Override
  public Outcome replay(LaunchTrace trace, long maxCycles, Monitor monitor) {
    check(trace.launch());
    if (keptL2 == null) {
      return new Gpu(design, trace, design.emptyL2()).run(maxCycles, monitor, probes);
    }
    String kernel = trace.launch().kernel().name();
    if (!kernelsInL2.contains(kernel)) {
      kernelsInL2.add(kernel);
    }
    return new Gpu(design, trace, keptL2, kernelsInL2.indexOf(kernel))
        .run(maxCycles, monitor, probes);
  }

  private void warn(String text) {
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }
}
