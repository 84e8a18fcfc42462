package dev.margay.gpucore.internal;

import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.Hierarchy;
import dev.margay.cachehierarchy.internal.Lines;
import dev.margay.dram.internal.DramChannel;
import dev.margay.engine.BadInputException;
import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Samples;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.stats.Timeline;
import dev.margay.engine.internal.time.Engine;
import dev.margay.gpucore.WarpScheduler;
import dev.margay.gpucore.internal.Replayer.Monitor;
import dev.margay.gpucore.internal.Replayer.Outcome;
import dev.margay.gpucore.internal.profile.LaunchProfile;
import dev.margay.gpucore.internal.profile.Profile;
import dev.margay.gpucore.internal.sm.MemoryShape;
import dev.margay.gpucore.internal.sm.Occupancy;
import dev.margay.gpucore.internal.sm.Program;
import dev.margay.gpucore.internal.sm.Sm;
import dev.margay.traces.internal.Kernel;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;
import dev.margay.traces.internal.MemoryTrace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The GPU that runs one launch. It is built afresh each time, so that nothing but the L2 lines that
 * it is given can carry over from another launch.
 */
final class Gpu {
  private static final long CYCLES_BETWEEN_POLLS = 1 << 14;

  private final Statistics statistics = new Statistics();
  private final RequestPool pool = new RequestPool();
  private final List<Sm> sms = new ArrayList<>();
  private final List<Lines> l2;
  private final Engine engine;
  private final Program program;
  private final MemorySystem memory;
  private final Prefetching prefetching;
  private final Launch launch;
  private final Counter launches;
  private final Counter cycles;
  private final Counter dirtyAtEnd;

  Gpu(GpuDesign design, LaunchTrace trace, List<Lines> l2) {
    this(design, trace, l2, 0);
  }

  /** {@code kernelNumber} tells this launch's kernel from the others that have used {@code l2}. */
  Gpu(GpuDesign design, LaunchTrace trace, List<Lines> l2, int kernelNumber) {
    this.l2 = l2;
    launch = trace.launch();
    engine = new Engine(design.engine());
    double hertz = design.core().sm().clock();
    cycles = statistics.counter("cycles", "SM cycles until the last warp and the last write end");
    statistics.derive(
        "seconds",
        "simulated time, launch overhead included",
        counts -> counts.value("cycles") / hertz + counts.value("launch.overhead_seconds"));
    launches = statistics.counter("launch.count", "kernel launches");
    double overheadSeconds = design.launch().overheadSeconds();
    statistics.derive(
        "launch.overhead_seconds",
        "the host's time to launch them",
        counts -> counts.value("launch.count") * overheadSeconds);
    Occupancy occupancy = design.occupancy(trace.launch());
    program = new Program(trace.launch(), kernelNumber, design.core(), occupancy, statistics);

    MemoryDesign levels = design.memory();
    MemoryShape shape = new MemoryShape(levels.lineBytes, levels.tiles, pool);
    Dispatcher dispatcher = new Dispatcher(engine, trace, sms, this::onLastBlock);
    String policy = design.core().sm().scheduler();
    for (int index = 0; index < design.core().sm().count(); index++) {
      sms.add(
          new Sm(
              engine,
              index,
              program,
              shape,
              site -> design.settings().create(WarpScheduler.class, policy, site, statistics),
              dispatcher::wake));
    }
    declareCaches(levels);
    dirtyAtEnd = statistics.counter("l2.dirty_at_end", "dirty lines in L2 when a launch ended");
    prefetching = new Prefetching(design, program, sms, statistics);
    MemoryDesign.Level l1 = design.l1(launch, prefetching.registersTaken());
    Hierarchy policies =
        new Hierarchy(
            design.settings(),
            statistics,
            new Hierarchy.Level("l1", l1.geometry(), sms.size()),
            new Hierarchy.Level("l2", levels.l2.geometry(), l2.size()),
            line -> allocationAt(launch, line, levels.lineBytes));
    memory = new MemorySystem(engine, levels, policies, pool, statistics);
    for (Sm sm : sms) {
      memory.attach(sm, program, l1);
    }
    memory.addTiles(l2, hertz);
    prefetching.attach(memory.dataCaches());
    design.energy().declare(design, statistics);
  }

  /** One that is built for {@code launch} and given no blocks. */
  static Gpu idle(GpuDesign design, Launch launch) {
    MemoryTrace empty = new MemoryTrace();
    empty.begin(launch);
    return new Gpu(design, empty.open(0), design.emptyL2());
  }

  private void onLastBlock() {
    memory.flushL1();
  }

  private static int allocationAt(Launch launch, long line, int lineBytes) {
    if (launch.kernel().language() == Kernel.Language.SASS) {
      throw new BadInputException(
          "a cache policy of this run needs the program's allocations, and an Accel-Sim trace shows"
              + " only those that the host copied to; choose another policy, or record the program with Margay");
    }
    return launch.regionAt(line, lineBytes);
  }

  /** Every launch has the same statistics in the same order, whichever caches it needs. */
  private void declareCaches(MemoryDesign levels) {
    for (MemoryDesign.Level level :
        List.of(levels.instructions, levels.constants, levels.textures)) {
      Cache.declare(level.name(), Cache.Role.READ_ONLY, levels.lineBytes, statistics);
    }
    for (String level : List.of("l1", "l2")) {
      Cache.declare(
          level,
          level.equals("l1") ? Cache.Role.PRIVATE : Cache.Role.SHARED,
          levels.lineBytes,
          statistics);
      statistics.derive(
          level + ".mpki",
          "misses in a thousand warp instructions",
          counts -> 1000 * counts.ratio(level + ".misses", "warp_instructions"));
    }
  }

  Outcome run(long maxCycles, Monitor monitor) {
    return run(maxCycles, monitor, Probes.NONE);
  }

  Outcome run(long maxCycles, Monitor monitor, Probes probes) {
    Profile profile = probes.profile();
    Timeline timeline = probes.timeline();
    LaunchProfile costs = profile == null ? null : new LaunchProfile(launch);
    if (costs != null) {
      sms.forEach(sm -> sm.profileInto(costs));
    }
    Samples samples = timeline == null ? null : timeline.begin();
    Outcome outcome = runToEnd(maxCycles, monitor, samples);
    if (profile != null && costs != null) {
      profile.add(costs);
    }
    if (timeline != null && samples != null) {
      timeline.add(launch.index(), samples, cycles.value());
    }
    return outcome;
  }

  private Outcome runToEnd(long maxCycles, Monitor monitor, @Nullable Samples samples) {
    boolean complete;
    do {
      long limit = Math.min(maxCycles, engine.now() + CYCLES_BETWEEN_POLLS);
      complete = engine.runUntil(samples == null ? limit : Math.min(limit, samples.nextCycle()));
      if (samples != null && !complete && engine.now() == samples.nextCycle()) {
        samples.take(countsSoFar());
      }
    } while (!complete && engine.now() < maxCycles && monitor.proceed(program.finishedBlocks()));
    if (complete && pool.outstanding() != 0) {
      throw new IllegalStateException(pool.outstanding() + " memory requests were lost");
    }
    long length = complete ? engine.elapsed() : engine.now();
    cycles.add(length);
    launches.increment();
    sms.forEach(sm -> sm.settle(length));
    prefetching.settle(complete);
    l2.forEach(lines -> dirtyAtEnd.add(lines.dirtyLines()));
    return new Outcome(counts(), complete);
  }

  /** The launch may turn out to have ended before now, so time is only lent to the counters. */
  private Counts countsSoFar() {
    lendTime(1);
    Counts counts = counts();
    lendTime(-1);
    return counts;
  }

  private void lendTime(int sign) {
    cycles.add(sign * engine.now());
    sms.forEach(sm -> sm.lend(engine.now(), sign));
  }

  Counts counts() {
    return statistics.snapshot();
  }

  List<DramChannel> channels() {
    return memory.channels();
  }
}
