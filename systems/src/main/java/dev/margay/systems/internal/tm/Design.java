package dev.margay.systems.internal.tm;

import dev.margay.cachehierarchy.internal.Behaviour;
import dev.margay.cachehierarchy.internal.Geometry;
import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.dram.internal.DramChannel;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.BadInputException;
import dev.margay.engine.Setting;
import dev.margay.engine.Setting.Unit;
import dev.margay.engine.internal.Names;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.time.ClockDomain;
import dev.margay.engine.internal.time.EngineSettings;
import dev.margay.systems.internal.Algorithm;
import dev.margay.systems.internal.programs.OperatorSettings;
import java.util.OptionalInt;

/** The machine's settings, checked against each other, and the sizes that follow from them. */
final class Design {
  static final int LINE_BYTES = 64;
  private static final int MOST_FPGAS = 4;

  /** Where a transaction's writes are kept until it commits. */
  enum Versioning {
    NONE,
    EAGER,
    LAZY
  }

  /** The order in which a slice gives out its items. */
  enum Policy {
    AUTO,
    OBIM,
    FIFO,
    LIFO
  }

  record Threads(
      @Setting(min = 1, max = 512, doc = "threads in all; they fill engines, and those FPGAs")
          int threads,
      @Setting(min = 1, max = 512, doc = "threads of a processing engine") int engineThreads,
      @Setting(min = 1, max = 64, doc = "processing engines on an FPGA") int fpgaEngines,
      @Setting(min = 1e6, max = 1e10, unit = Unit.HERTZ, doc = "the FPGAs' clock") double clock,
      @Setting(doc = "none writes in place, eager keeps an undo log, lazy a write buffer")
          Versioning versioning,
      @Setting(unit = Unit.BYTES, doc = "a thread's on-chip room for its logs and its new work")
          int scratchpadSize) {}

  record Table(
      @Setting(min = 1, max = 1 << 28, unit = Unit.BYTES, doc = "signature table of each FPGA")
          int size,
      @Setting(min = 1, max = 512, doc = "transactions that may read in one set at once") int ways,
      @Setting(min = 1, max = 64, doc = "slices on each FPGA; each takes a request a cycle")
          int slices,
      @Setting(min = 1, max = 1e4, doc = "cycles through a slice's pipeline") int latency) {}

  record Work(
      @Setting(doc = "auto is obim (buckets by priority) for bfs, sssp and cc, and otherwise fifo")
          Policy policy,
      @Setting(min = 1, doc = "priorities in a bucket; auto is mean weight / mean degree, or 1")
          OptionalInt bucketInterval,
      @Setting(min = 1, max = 64, doc = "slices on each FPGA; auto is 4 with obim, and otherwise 2")
          OptionalInt slices,
      @Setting(doc = "whether a slice passes items round the ring to one that has fewer")
          boolean balancing,
      @Setting(min = 1, max = 1e4, doc = "cycles from a slice to an engine or to the next slice")
          int latency,
      @Setting(min = 1, max = 65536, doc = "items on their way to a slice from each side")
          int queue) {}

  record Store(
      @Setting(doc = "off keeps no line; perfect always hits") Behaviour.Mode mode,
      @Setting(min = LINE_BYTES, max = 1 << 28, unit = Unit.BYTES, doc = "capacity on each FPGA")
          int size,
      @Setting(min = 1, max = 64, doc = "lines in a set") int ways,
      @Setting(min = 1, max = 1e4, doc = "cycles from a look-up to its answer") int latency,
      @Setting(min = 1, max = 4096, doc = "misses in flight from each bank") int mshrs) {}

  record WorkBanks(@Setting(min = 1, max = 16, doc = "banks for each worklist slice") int banks) {}

  record Control(
      @Setting(min = 1, doc = "cycles over which an engine counts its commits and aborts")
          int interval,
      @Setting(max = 1, doc = "conflict rate above which it stops threads; 1 never does")
          double threshold,
      @Setting(min = 1, doc = "threads that it stops or restarts at a time") int step) {}

  record Latency(
      @Setting(max = 1e5, doc = "the least time from a read's arrival at a device to its answer")
          double deviceNs,
      @Setting(max = 1e4, doc = "cycles that buffers and the controller add to a read")
          int controllerCycles) {}

  record Power(
      @Setting(doc = "power of one FPGA, busy or not; taken from the paper's 5 to 8 W")
          double fpgaWatts) {}

  final EngineSettings engine;
  final Threads tm;
  final OperatorSettings operator;
  final Table ast;
  final Work worklist;
  final Store workCache;
  final int workBanks;
  final Store l2;
  final Control control;
  final NetworkSettings network;
  final Power power;
  final int engines;
  final int fpgas;

  /** The channels of all FPGAs together. */
  final DramSettings dram;

  /** What a channel adds to the time that its own commands take. */
  final int dramExtraCycles;

  static void declare(Schema schema) {
    schema.declare("engine", EngineSettings.class);
    schema.declare("tm", Threads.class);
    schema.declare(OperatorSettings.PREFIX, OperatorSettings.class);
    schema.declare("ast", Table.class);
    schema.declare("worklist", Work.class);
    schema.declare("work_cache", Store.class).declare("work_cache", WorkBanks.class);
    schema.declare("throttle", Control.class);
    schema.declare("l2", Store.class);
    schema.declare("network", NetworkSettings.class);
    schema.declare("dram", Latency.class);
    DramSettings.declare(schema);
    schema.declare("energy", Power.class);
  }

  Design(Settings settings) {
    engine = settings.get("engine", EngineSettings.class);
    tm = settings.get("tm", Threads.class);
    operator = settings.get(OperatorSettings.PREFIX, OperatorSettings.class);
    ast = settings.get("ast", Table.class);
    worklist = settings.get("worklist", Work.class);
    workCache = settings.get("work_cache", Store.class);
    workBanks = settings.get("work_cache", WorkBanks.class).banks();
    control = settings.get("throttle", Control.class);
    l2 = settings.get("l2", Store.class);
    network = settings.get("network", NetworkSettings.class);
    power = settings.get("energy", Power.class);
    engines = ceilingOf(tm.threads(), tm.engineThreads());
    fpgas = ceilingOf(engines, tm.fpgaEngines());
    refuseContradictions();
    dram = onEachFpga(DramSettings.of(settings));
    Latency latency = settings.get("dram", Latency.class);
    int deviceCycles = new ClockDomain(tm.clock(), tm.clock()).clocksIn(latency.deviceNs());
    dramExtraCycles =
        Math.max(0, deviceCycles - DramChannel.leastReadCycles(dram, tm.clock(), 1))
            + latency.controllerCycles();
  }

  private void refuseContradictions() {
    if (fpgas > MOST_FPGAS) {
      throw new BadInputException(
          ("tm.threads = %s needs %s FPGAs, and there are at most %s; lower it, or raise"
                  + " tm.engine_threads or tm.fpga_engines")
              .formatted(tm.threads(), fpgas, MOST_FPGAS));
    }
    if (tm.versioning() == Versioning.NONE && ast.ways() > 1) {
      throw new BadInputException(
          ("tm.versioning = none cannot undo a write, so a read must lock its set against all"
                  + " others, but ast.ways is %s; set ast.ways=1, or tm.versioning=eager or lazy")
              .formatted(ast.ways()));
    }
    if (worklist.slices().orElse(1) > tm.fpgaEngines()) {
      throw new BadInputException(
          "worklist.slices = %s leaves a slice with no engine to feed; lower it to tm.fpga_engines, %s"
              .formatted(worklist.slices().getAsInt(), tm.fpgaEngines()));
    }
    if (astSets() == 0) {
      throw new BadInputException(
          "ast.size = %s bytes gives a slice no set of %s-bit entries; raise it to at least %s"
              .formatted(ast.size(), entryBits(), ceilingOf(bitsOfASetInEachSlice(), Byte.SIZE)));
    }
  }

  /** Refuses a workload that these settings cannot run. */
  void check(Algorithm workload) {
    if (tm.versioning() == Versioning.NONE && !operator.isCautious(workload)) {
      throw new BadInputException(
          ("tm.versioning = none needs cautious transactions, but with operator.form = %s, %s reads"
                  + " a neighbour after it has written another; set tm.versioning=eager or lazy,"
                  + " or operator.form=offer")
              .formatted(Names.of(operator.form()), workload.name()));
    }
    // Working out a geometry refuses a cache that is too small.
    workGeometry(worklistSlices(policy(workload)));
    if (l2.mode() != Behaviour.Mode.OFF) {
      l2Geometry();
    }
  }

  private DramSettings onEachFpga(DramSettings one) {
    DramSettings.Geometry own = one.geometry();
    if (own.interleave() < LINE_BYTES) {
      throw new BadInputException("dram.interleave must hold a line; raise it to " + LINE_BYTES);
    }
    return new DramSettings(
        new DramSettings.Geometry(
            own.channels() * fpgas,
            own.bandwidth() * fpgas,
            own.interleave(),
            own.busBytes(),
            own.burstBytes(),
            own.pageSize(),
            own.banks(),
            own.bankGroups(),
            own.commandClocks()),
        one.timings(),
        one.controller());
  }

  /** Valid, write, and a thread's number. An FPGA that runs few threads has the same image. */
  int entryBits() {
    int threads = Math.max(tm.threads(), tm.engineThreads() * tm.fpgaEngines());
    return 2 + Integer.SIZE - Integer.numberOfLeadingZeros(threads - 1);
  }

  int astSlices() {
    return ast.slices() * fpgas;
  }

  /** In each slice. */
  int astSets() {
    return (int) ((long) ast.size() * Byte.SIZE / bitsOfASetInEachSlice());
  }

  private int bitsOfASetInEachSlice() {
    return entryBits() * ast.ways() * ast.slices();
  }

  Policy policy(Algorithm workload) {
    if (worklist.policy() != Policy.AUTO) {
      return worklist.policy();
    }
    boolean ordered =
        workload.equals(Algorithm.BFS)
            || workload.equals(Algorithm.SSSP)
            || workload.equals(Algorithm.CC);
    return ordered ? Policy.OBIM : Policy.FIFO;
  }

  /** In all. Each feeds at least one engine, so an FPGA that is not full uses fewer. */
  int worklistSlices(Policy policy) {
    int each = Math.min(worklist.slices().orElse(policy == Policy.OBIM ? 4 : 2), tm.fpgaEngines());
    return ceilingOf(engines * each, tm.fpgaEngines());
  }

  Geometry workGeometry(int slices) {
    return geometry("work_cache", workCache, slices * workBanks);
  }

  /** One bank for each channel. */
  Geometry l2Geometry() {
    return geometry("l2", l2, dram.channels());
  }

  private Geometry geometry(String level, Store store, int banks) {
    int rowBytes = banks * store.ways() * LINE_BYTES;
    int sets = (int) ((long) store.size() * fpgas / rowBytes);
    if (sets == 0) {
      throw new BadInputException(
          "%s.size = %s bytes leaves its %s banks without a set; raise it to at least %s"
              .formatted(level, store.size(), banks, ceilingOf(rowBytes, fpgas)));
    }
    return new Geometry(sets, store.ways(), LINE_BYTES);
  }

  private static int ceilingOf(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
