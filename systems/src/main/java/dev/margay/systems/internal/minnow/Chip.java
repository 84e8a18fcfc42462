package dev.margay.systems.internal.minnow;

import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.graphs.internal.answer.Answer;
import dev.margay.graphs.internal.answer.Input;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.cpu.Core;
import dev.margay.systems.internal.cpu.Processor;
import dev.margay.systems.internal.task.Csr;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Serial;
import dev.margay.systems.internal.task.TaskProgram;
import dev.margay.systems.internal.worklist.Worklist;
import dev.margay.systems.internal.worklist.WorklistCounters;
import dev.margay.systems.internal.worklist.WorklistSettings;
import java.util.List;
import java.util.function.Supplier;

/** The processor with a workload in its memory, a worker on each core, and their worklist. */
final class Chip implements Execution {
  private static final int SLICE_CYCLES = 2048;

  /** A page and a line, so that the threads' stacks do not all meet in one L3 bank. */
  private static final int STACK_BYTES = 4096 + 64;

  /** Gives each core its way to the worklist. */
  private interface Schedulers {
    Scheduler of(int core, CoreRunner runner);
  }

  private final Statistics statistics = new Statistics();
  private final Engine engine;
  private final Processor processor;
  private final Tasks tasks;
  private final Supplier<TaskProgram> yardstick;

  Chip(Workload workload, Input input, Settings settings) {
    MinnowSettings minnow = settings.get(MinnowSettings.PREFIX, MinnowSettings.class);
    TaskSettings task = settings.get(TaskSettings.PREFIX, TaskSettings.class);
    TaskProgram program = workload.program(input, settings, task.skipStale());
    yardstick = () -> workload.program(input, settings, true);
    engine = new Engine(settings.get("engine", EngineSettings.class));
    processor = new Processor(engine, settings, statistics, at -> indexAt(program.graph(), at));
    List<Core> cores = processor.cores();
    tasks = new Tasks(program, statistics);
    Schedulers schedulers =
        schedulers(workload, workload.worklist(input.graph(), settings), minnow, task);
    long stacks = program.memory().allocate(0);
    for (int id = 0; id < cores.size(); id++) {
      CoreRunner runner = new CoreRunner(cores.get(id), stacks + (long) id * STACK_BYTES);
      cores
          .get(id)
          .run(
              new Worker(
                  runner,
                  schedulers.of(id, runner),
                  tasks,
                  id,
                  cores.size(),
                  task.spillsPerEdge()));
    }
    derive();
    settings
        .get(EnergySettings.PREFIX, EnergySettings.class)
        .declare(statistics, cores.size(), minnow.mode() != MinnowSettings.Mode.SOFTWARE);
  }

  /** Builds the worklist that the mode calls for. */
  private Schedulers schedulers(
      Workload workload, WorklistSettings shape, MinnowSettings minnow, TaskSettings task) {
    List<Core> cores = processor.cores();
    Memory memory = tasks.program.memory();
    WorklistCounters counters = WorklistCounters.of(statistics);
    EngineCounters engineCounters = new EngineCounters(statistics);
    if (minnow.mode() == MinnowSettings.Mode.SOFTWARE) {
      Worklist worklist = new Worklist(shape, cores.size(), memory, counters);
      return (id, runner) -> new SoftwareScheduler(tasks.program, worklist, runner);
    }
    MinnowEngine.Design design =
        new MinnowEngine.Design(
            minnow,
            tasks,
            new GlobalWorklist(shape, cores.size(), memory, counters),
            workload == Workload.TRIANGLES
                ? PrefetchFunction.TRIANGLES
                : PrefetchFunction.NEIGHBOURS,
            task.splitEdges(),
            engineCounters);
    return (id, runner) -> {
      FrontEnd frontEnd = new MinnowEngine(engine, id, cores.get(id), runner, design).frontEnd;
      return new EngineScheduler(runner, frontEnd, tasks, minnow);
    };
  }

  private void derive() {
    statistics.derive(
        "worklist.cycles_per_operation",
        "core.cycles.worklist for each push and each task popped",
        counts -> {
          double operations = counts.value("worklist.pushes") + counts.value("tasks");
          return operations == 0 ? 0 : counts.value("core.cycles.worklist") / operations;
        });
    statistics.derive(
        "minnow.prefetch_efficiency",
        "of the lines that any prefetcher brought to L2, the share used before they left",
        counts -> counts.value("prefetch.accuracy"));
  }

  /** An edge's target is the only index that these programs keep in an array. */
  private static long indexAt(Csr graph, long address) {
    long offset = address - graph.edgeAddress(0);
    boolean isTarget =
        offset >= 0 && offset % Csr.EDGE_BYTES == 0 && offset / Csr.EDGE_BYTES < graph.arcs();
    return isTarget ? graph.memory().read(address) : -1;
  }

  @Override
  public boolean advance() {
    boolean done = engine.runUntil(engine.now() + SLICE_CYCLES);
    if (done) {
      processor.finish();
      tasks.close(Serial.run(yardstick.get()));
    }
    return done;
  }

  @Override
  public Counts counts() {
    processor.account(engine.elapsed());
    return statistics.snapshot();
  }

  @Override
  public Answer answer() {
    return tasks.program.answer();
  }
}
