package dev.margay.systems.internal;

import dev.margay.engine.internal.Machine;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.graphs.internal.answer.Input;
import java.util.List;
import java.util.function.Consumer;

/**
 * A machine that executes its workloads as it times them, because its schedule changes the work
 * that is done. Name it in {@code META-INF/services/dev.margay.engine.internal.Machine}.
 *
 * <p>Summaries, comparisons and reports find its statistics by name. It must have:
 *
 * <ul>
 *   <li>{@code cycles} and {@code seconds} (see {@link EngineExecution#declareTime});
 *   <li>{@code energy.joules} (see {@code Energy});
 *   <li>{@code dram.read_bytes} and {@code dram.write_bytes}, whatever its main memory is;
 *   <li>statistics named {@code UNIT.cycles.ACTIVITY}, such as {@code core.cycles.idle}, that share
 *       out all the cycles of all such units.
 * </ul>
 *
 * <p>These are shown if it has them: {@code instructions}, {@code ipc}, {@code tasks}, {@code
 * work_efficiency}, {@code network.flits}, and a cache's {@code accesses}, {@code miss_rate} and
 * {@code mpki} under {@code l1} to {@code l3}.
 */
public interface GraphMachine extends Machine {
  List<Algorithm> workloads();

  /** Refuses, before any graph is read, settings that cannot serve one of its workloads. */
  default void check(Algorithm workload, Settings settings) {}

  /** Builds the machine with the workload in its memory, ready for cycle 0. */
  Execution start(Algorithm workload, Input input, Settings settings, Consumer<String> warnings);
}
