package dev.margay.gpucore.internal;

import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.traces.internal.Dim3;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.Resources;
import java.util.List;
import java.util.function.Consumer;

/** The GPU of Lakshminarayana's thesis (2014, Table 3). */
public final class Fermi implements TraceMachine {
  @Override
  public String name() {
    return "fermi";
  }

  @Override
  public String doc() {
    return "a Fermi-like GPU: 16 SMs at 1.2 GHz, 48 KB L1, 768 KB L2, 100.8 GB/s GDDR5";
  }

  @Override
  public String detail(Settings settings) {
    return "times each instruction of compiled kernels, with caches and DRAM banks, but not the host"
        + " or its copies. Energy is static power plus a charge for each event.";
  }

  @Override
  public void declare(Schema schema) {
    GpuDesign.declare(schema);
  }

  @Override
  public String preset() {
    return Shipped.text(Fermi.class, "fermi.toml");
  }

  @Override
  public Counts statistics(Settings settings) {
    Kernel none =
        new Kernel("any kernel", "", "", List.of(), List.of(), List.of(), List.of(), List.of());
    Resources least = new Resources(1, false, 0, 0, false);
    Launch launch = new Launch(0, none, Dim3.of(0), Dim3.of(1), least, false, List.of());
    return Gpu.idle(GpuDesign.of(settings), launch).counts();
  }

  @Override
  public Replayer replayer(Settings settings, Consumer<String> warnings, Probes probes) {
    return new GpuReplayer(GpuDesign.of(settings), warnings, probes);
  }
}
