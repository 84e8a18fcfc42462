package dev.margay.systems.internal.tm;

import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.systems.internal.EngineExecution;
import dev.margay.systems.internal.Execution;
import dev.margay.systems.internal.NumberedPool;
import dev.margay.systems.internal.task.TaskProgram;
import dev.margay.systems.internal.tm.Design.Policy;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;

/** Wires up the machine around one program. */
final class Accelerator {
  /** A program, and how the worklist orders its items. */
  record Job(TaskProgram program, Policy policy, int bucketInterval) {}

  private final Site site;
  private final TaskProgram program;
  private final List<HardwareThread> threads = new ArrayList<>();

  Accelerator(Design design, Job job) {
    this(
        design,
        job,
        () -> new SignatureTable(design.astSets(), design.ast.ways()),
        (task, value, newWork) -> {});
  }

  /** {@code tables} makes each slice of the signature table. */
  Accelerator(Design design, Job job, Supplier<ConflictDetector> tables, Progress.Witness witness) {
    Statistics statistics = new Statistics();
    Tally tally = new Tally(statistics, design);
    site = new Site(new Engine(design.engine), design, new RequestPool(), statistics, tally);
    program = job.program();
    Fabric fabric = new Fabric(site, program.memory(), tables);
    List<WorklistSlice> slices = ring(job, fabric);
    Progress progress = new Progress(site, slices.size(), witness);
    List<ProcessingEngine> engines = new ArrayList<>();
    for (int i = 0; i < design.engines; i++) {
      WorklistSlice slice = slices.get(i * slices.size() / design.engines);
      ProcessingEngine unit = new ProcessingEngine(site, i, program, fabric, slice, progress);
      engines.add(unit);
      threads.addAll(unit.threads);
    }
    new Throttle(site, engines, progress);
    seed(slices, progress);
  }

  private List<WorklistSlice> ring(Job job, Fabric fabric) {
    int count = site.design().worklistSlices(job.policy());
    LongBinaryOperator bucketOf =
        job.policy() == Policy.OBIM
            ? (task, value) -> program.priority(task, value) / job.bucketInterval()
            : (task, value) -> 0;
    WorklistSlice.Plan plan =
        new WorklistSlice.Plan(
            job.policy() == Policy.LIFO,
            bucketOf,
            site.design().workGeometry(count),
            new NumberedPool<>(Item::new),
            threads);
    List<WorklistSlice> slices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      slices.add(new WorklistSlice(site, i, plan, fabric));
    }
    for (int i = 0; i < count; i++) {
      slices.get(i).linkTo(slices.get((i + 1) % count));
    }
    return slices;
  }

  /** Each slice starts with an equal run of the first items. */
  private void seed(List<WorklistSlice> slices, Progress progress) {
    LongArrayList words = new LongArrayList();
    program.seed(
        (task, value) -> {
          words.add(task);
          words.add(value);
        });
    int count = words.size() / 2;
    for (int i = 0; i < count; i++) {
      WorklistSlice slice = slices.get((int) ((long) i * slices.size() / count));
      slice.preload(words.getLong(2 * i), words.getLong(2 * i + 1));
    }
    progress.onSeeds(count);
  }

  Execution execution() {
    return new EngineExecution(
        site.engine(),
        site.statistics(),
        cycles -> threads.forEach(thread -> thread.account(cycles)),
        program::answer);
  }

  int requestsInFlight() {
    return site.pool().outstanding();
  }
}
