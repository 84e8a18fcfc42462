package dev.margay.systems.internal.emu.hardware;

import dev.margay.cachehierarchy.internal.network.Crossbar;
import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Counts;
import dev.margay.engine.internal.stats.Energy;
import dev.margay.engine.internal.stats.Energy.Charge;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.systems.internal.EngineExecution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The assembled machine. Fill its memory, start it once, and advance it until it is done. */
public final class Chick {
  private static final int SLICE_CYCLES = 1 << 14;

  private final Engine engine;
  private final Statistics statistics = new Statistics();
  private final Shared shared;
  private final List<Nodelet> nodelets = new ArrayList<>();
  private final Counter cycles;
  private @Nullable Counts beforeMark;

  public Chick(EmuSettings settings) {
    engine = new Engine(settings.engine());
    cycles = EngineExecution.declareTime(statistics, settings.shape().clock());
    GlobalMemory memory = new GlobalMemory(settings.nodelets(), settings.shape().memorySize());
    shared =
        new Shared(
            engine,
            settings,
            statistics,
            new RequestPool(),
            memory,
            memory.replicated(1),
            new Threads(settings.maxThreads(), statistics),
            this::mark);
    statistics.counter("network.flits", "flits through the crossbars, counted at each");
    Fabric requests = new Fabric(shared, Crossbar.Direction.REQUESTS);
    Fabric acks = new Fabric(shared, Crossbar.Direction.ANSWERS);
    for (int node = 0; node < settings.shape().nodes(); node++) {
      StationaryCore stationary = new StationaryCore(shared, node);
      for (int i = 0; i < settings.shape().nodelets(); i++) {
        nodelets.add(new Nodelet(shared, nodelets.size(), requests, acks, stationary));
      }
    }
    requests.joinNodes();
    acks.joinNodes();
    declareEnergy(settings);
    nodelets.forEach(nodelet -> nodelet.migrationQueue.declareDestinations());
  }

  private void declareEnergy(EmuSettings settings) {
    EmuSettings.Power power = settings.power();
    double flitPj = power.networkBytePj() * settings.network().flitSize();
    double farFlitPj = power.networkBytePj() * settings.rapidio().flitSize();
    // network.flits includes those between nodes, so their own charge is the difference.
    new Energy(statistics, power.nodeletWatts() * settings.nodelets())
        .part("core", "instructions", Charge.per("instructions", power.instructionPj()))
        .part(
            "network",
            "flits",
            Charge.per("network.flits", flitPj),
            Charge.per(Fabric.FLITS_BETWEEN_NODES, farFlitPj - flitPj))
        .part(
            "dram",
            "bytes read and written",
            Charge.per("dram.read_bytes", power.dramBytePj()),
            Charge.per("dram.write_bytes", power.dramBytePj()));
  }

  public GlobalMemory memory() {
    return shared.memory();
  }

  /** Starts the code's first thread, on the first nodelet. */
  public void start(Assembler code) {
    Operation[] operations = code.finish(shared.settings().gossamer());
    nodelets.get(0).resume(shared.threads().first(operations, code.firstRegisters()), 0);
  }

  /** Simulates a slice, and says whether all is done. */
  public boolean advance() {
    boolean done = engine.runUntil(engine.now() + SLICE_CYCLES);
    if (done && shared.pool().outstanding() != 0) {
      throw new IllegalStateException(shared.pool().outstanding() + " packets were lost");
    }
    return done;
  }

  /** Since cycle 0. */
  public long cycles() {
    return engine.elapsed();
  }

  /** The statistics since cycle 0. */
  public Counts whole() {
    return countsAt(engine.elapsed());
  }

  /** Those since the code's mark, which are all zero until it comes. */
  public Counts sinceMark() {
    Counts now = whole();
    return now.minus(beforeMark == null ? now : beforeMark);
  }

  private void mark() {
    beforeMark = countsAt(engine.now());
  }

  private Counts countsAt(long cycle) {
    cycles.add(cycle - cycles.value());
    nodelets.forEach(nodelet -> nodelet.cores.settle(cycle));
    return statistics.snapshot();
  }
}
