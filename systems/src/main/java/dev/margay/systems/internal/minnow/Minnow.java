package dev.margay.systems.internal.minnow;

import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.cpu.Processor;
import dev.margay.systems.internal.programs.OperatorSettings;
import dev.margay.systems.internal.worklist.WorklistSettings;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The paper's 64-core processor, with a Minnow engine beside each core. */
public final class Minnow implements GraphMachine {
  @Override
  public String name() {
    return "minnow";
  }

  @Override
  public String doc() {
    return "64 out-of-order cores at 2.5 GHz, with engines that keep the worklist and prefetch";
  }

  @Override
  public String detail(Settings settings) {
    return "times each instruction of operators and worklist, with coherent caches and DRAM banks."
        + " Energy is static power plus a charge for each event.";
  }

  @Override
  public void declare(Schema schema) {
    schema.declare(MinnowSettings.PREFIX, MinnowSettings.class);
    schema.declare(WorklistSettings.PREFIX, WorklistSettings.class);
    schema.declare(TaskSettings.PREFIX, TaskSettings.class);
    schema.declare(OperatorSettings.PREFIX, OperatorSettings.class);
    schema.declare(PageRankSettings.PREFIX, PageRankSettings.class);
    Processor.declare(schema);
    schema.declare(EnergySettings.PREFIX, EnergySettings.class);
    schema.declare("engine", EngineSettings.class);
  }

  @Override
  public String preset() {
    return Shipped.text(Minnow.class, "minnow.toml") + "\n" + Processor.preset();
  }

  @Override
  public Counts statistics(Settings settings) {
    Input least = Input.of(GraphSpec.of("grid:4").load(), OptionalLong.empty());
    return start(Algorithm.BFS, least, settings, warning -> {}).counts();
  }

  @Override
  public List<Algorithm> workloads() {
    return Workload.ALGORITHMS;
  }

  @Override
  public Execution start(
      Algorithm workload, Input input, Settings settings, Consumer<String> warnings) {
    String prefetcher = settings.display("prefetch.policy");
    MinnowSettings minnow = settings.get(MinnowSettings.PREFIX, MinnowSettings.class);
    if (minnow.mode() == MinnowSettings.Mode.PREFETCH && !prefetcher.equals("none")) {
      throw new BadInputException(
          ("prefetch.policy = %s takes the place of the engines' own prefetching; set minnow.mode"
                  + " to offload or software")
              .formatted(prefetcher));
    }
    settings.get(OperatorSettings.PREFIX, OperatorSettings.class).warn(workload, input, warnings);
    return new Chip(Workload.of(workload), input, settings);
  }
}
