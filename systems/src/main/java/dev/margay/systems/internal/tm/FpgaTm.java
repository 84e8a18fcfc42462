package dev.margay.systems.internal.tm;

import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.graphs.internal.Graph;
import dev.margay.graphs.internal.GraphSpec;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Ma, Zhang and Chiou, "FPGA-Accelerated Transactional Execution of Graph Workloads", 2017. */
public final class FpgaTm implements GraphMachine {
  @Override
  public String name() {
    return "fpga-tm";
  }

  @Override
  public String doc() {
    return "an FPGA accelerator that runs tasks as transactions: 128 threads at 200 MHz, 25.6 GB/s";
  }

  @Override
  public String detail(Settings settings) {
    return "times each access, lock and work item, but no arithmetic. Energy is the paper's power of"
        + " the FPGAs, without DRAM.";
  }

  @Override
  public void declare(Schema schema) {
    Design.declare(schema);
  }

  @Override
  public String preset() {
    return Shipped.text(FpgaTm.class, "fpga-tm.toml");
  }

  @Override
  public List<Algorithm> workloads() {
    return List.of(
        Algorithm.EXPLORATION,
        Algorithm.BIPARTITE,
        Algorithm.CLOSURE,
        Algorithm.SSSP,
        Algorithm.BFS,
        Algorithm.CC);
  }

  @Override
  public Counts statistics(Settings settings) {
    Input point = Input.of(GraphSpec.of("grid:1").load(), OptionalLong.empty());
    return start(Algorithm.EXPLORATION, point, settings, warning -> {}).counts();
  }

  @Override
  public void check(Algorithm workload, Settings settings) {
    new Design(settings).check(workload);
  }

  @Override
  public Execution start(
      Algorithm workload, Input input, Settings settings, Consumer<String> warnings) {
    Design design = new Design(settings);
    design.check(workload);
    design.operator.warn(workload, input, warnings);
    return new Accelerator(design, job(design, workload, input)).execution();
  }

  static Accelerator.Job job(Design design, Algorithm workload, Input input) {
    return new Accelerator.Job(
        design.operator.program(workload, input, Task.UNSPLIT),
        design.policy(workload),
        design
            .worklist
            .bucketInterval()
            .orElseGet(() -> workload.equals(Algorithm.SSSP) ? usualInterval(input.graph()) : 1));
  }

  /** A vertex then has about one arc light enough to lead back into its own bucket. */
  private static int usualInterval(Graph graph) {
    double weight = Arrays.stream(graph.weights()).average().orElse(1);
    double degree = Math.max(1, (double) graph.arcs() / graph.vertices());
    return (int) Math.max(1, Math.round(weight / degree));
  }
}
