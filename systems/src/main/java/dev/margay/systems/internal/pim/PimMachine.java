package dev.margay.systems.internal.pim;

import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.Shipped;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.GraphMachine;
import dev.margay.systems.internal.programs.Centrality;
import dev.margay.systems.internal.programs.Labels;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code --machine pim}. */
public final class PimMachine implements GraphMachine {
  private static final String BETWEENNESS = "betweenness";

  @Override
  public String name() {
    return "pim";
  }

  @Override
  public String doc() {
    return "memory stacks with a core each, among which tasks migrate";
  }

  @Override
  public String detail(Settings settings) {
    return "has no instructions: a vertex and a neighbour cost fixed times, and memory "
        + (settings.display("pim.memory").equals("fixed")
            ? "has fixed latencies"
            : "has DRAM banks")
        + ". Energy is that of memory accesses, with static power only if it is set.";
  }

  @Override
  public void declare(Schema schema) {
    PimSettings.declare(schema);
    schema.declare(BETWEENNESS, Centrality.Sources.class);
    schema.declare("network", NetworkSettings.class);
    DramSettings.declare(schema);
    schema.declare("engine", EngineSettings.class);
  }

  @Override
  public String preset() {
    return Shipped.text(PimMachine.class, "pim.toml");
  }

  @Override
  public Counts statistics(Settings settings) {
    return new Stacks(settings).counts();
  }

  @Override
  public List<Algorithm> workloads() {
    return List.of(Algorithm.BFS, Algorithm.SSSP, Algorithm.BETWEENNESS);
  }

  @Override
  public void check(Algorithm workload, Settings settings) {
    Policy policy = PimSettings.of(settings).design().policy();
    if (workload.equals(Algorithm.BETWEENNESS) && policy.checks() != Policy.Checks.ALL) {
      throw new BadInputException(
          ("betweenness cannot run with pim.policy=%s, which enqueues neighbours unchecked: a vertex"
                  + " must access each neighbour first, to count its paths and to list it as a"
                  + " successor; choose one of %s")
              .formatted(
                  Names.of(policy),
                  Stream.of(Policy.values())
                      .filter(other -> other.checks() == Policy.Checks.ALL)
                      .map(Names::of)
                      .collect(Collectors.joining(", "))));
    }
  }

  @Override
  public Execution start(
      Algorithm workload, Input input, Settings settings, Consumer<String> warnings) {
    check(workload, settings);
    IdleSettings.warn(settings, warnings);
    Policy.Checks checks = PimSettings.of(settings).design().policy().checks();
    boolean weighted = workload.equals(Algorithm.SSSP);
    Traversals traversals =
        workload.equals(Algorithm.BETWEENNESS)
            ? new Traversals.OfCentrality(
                new Centrality(input, settings.get(BETWEENNESS, Centrality.Sources.class)))
            : Traversals.OfLabels.of(weighted ? Labels.Kind.SSSP : Labels.Kind.BFS, input, checks);
    int arcBytes = weighted ? 2 * Integer.BYTES : Integer.BYTES;
    return new Stacks(settings).load(traversals, input.graph(), arcBytes);
  }
}
