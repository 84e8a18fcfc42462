package dev.margay.systems.internal.minnow;

import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.systems.internal.cpu.Accelerator;
import dev.margay.systems.internal.cpu.Core;
import dev.margay.systems.internal.worklist.Runner;
import org.jspecify.annotations.Nullable;

/**
 * The engine beside one core. Its control unit runs one threadlet at a time, an instruction a
 * cycle, and switches at every access to L2. The worklist's threadlets go before prefetching.
 */
final class MinnowEngine extends Component implements Accelerator {
  /** What all the engines of a machine have in common. */
  record Design(
      MinnowSettings settings,
      Tasks tasks,
      GlobalWorklist worklist,
      PrefetchFunction function,
      int splitEdges,
      EngineCounters counters) {}

  final FrontEnd frontEnd;

  private final Runner worker;
  private final LoadBuffer loads;
  private final WorklistThreadlets global;
  private final PrefetchThreadlets prefetcher;
  private final EngineCounters counters;
  private final boolean prefetches;
  private boolean initialised;
  private long busyUntil;

  MinnowEngine(Engine engine, int id, Core core, Runner worker, Design design) {
    super(engine, "Minnow engine " + id);
    this.worker = worker;
    MinnowSettings settings = design.settings();
    counters = design.counters();
    prefetches = settings.mode() == MinnowSettings.Mode.PREFETCH;
    loads = new LoadBuffer(this, core, settings, counters);
    EngineParts parts =
        new EngineParts(
            settings,
            design.tasks().program,
            new LocalQueue(settings.localQueue()),
            new Reservations(settings.threadletQueue()),
            loads,
            counters);
    global = new WorklistThreadlets(parts, design.worklist(), id, this);
    prefetcher = new PrefetchThreadlets(parts, design.function(), design.splitEdges());
    frontEnd = new FrontEnd(core, parts.local(), global, counters, settings.localQueueLatency());
    core.attach(this);
  }

  @Override
  public void call(int operation, long argument) {
    frontEnd.accept(operation);
    initialised |= frontEnd.pending() == FrontEnd.Call.INIT;
    wake();
  }

  @Override
  protected void tick(long now) {
    if (!initialised) {
      return;
    }
    loads.resend(now);
    for (int entry = loads.nextAnswer(now);
        entry != LoadBuffer.NO_ANSWER;
        entry = loads.nextAnswer(now)) {
      if (loads.kind(entry) == LoadBuffer.Access.PREFETCH) {
        prefetcher.onAnswer(entry);
      } else {
        global.onAnswer(entry);
      }
    }
    react(now);
    if (now >= busyUntil && isReady()) {
      int instructions = global.isReady() ? global.run() : prefetcher.run();
      counters.instructions.add(instructions);
      busyUntil = now + instructions;
      engine.progress();
      react(now);
    }
    if (isReady()) {
      wakeAt(busyUntil);
    }
  }

  /** What the hardened logic does whenever a queue has changed. */
  private void react(long now) {
    if (prefetches) {
      prefetcher.update(frontEnd.finished());
    }
    // A flush ends the prefetch threadlets of the tasks that it spills, which makes room for more.
    long finishedBefore = -1;
    while (frontEnd.pending() != null && frontEnd.finished() != finishedBefore) {
      finishedBefore = frontEnd.finished();
      frontEnd.serve(now);
      if (prefetches) {
        prefetcher.update(frontEnd.finished());
      }
    }
    global.refillIfLow(now);
    if (frontEnd.hasTasks()) {
      worker.wake();
    }
  }

  private boolean isReady() {
    return global.isReady() || prefetcher.isReady();
  }

  @Override
  protected @Nullable String waitingFor() {
    FrontEnd.Call call = frontEnd.pending();
    if (call != null) {
      return "its core's minnow_" + Names.of(call) + " waits for the global worklist";
    }
    if (!global.isIdle()) {
      return "a spill or a fill waits for L2";
    }
    return prefetcher.isIdle()
        ? null
        : "prefetch threadlets wait, with " + loads.credits() + " credits";
  }
}
