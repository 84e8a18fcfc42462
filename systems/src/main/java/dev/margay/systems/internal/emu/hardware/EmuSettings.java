package dev.margay.systems.internal.emu.hardware;

import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.BadInputException;
import dev.margay.engine.Setting;
import dev.margay.engine.Setting.Unit;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.time.EngineSettings;
import java.util.OptionalInt;

/** The settings of the hardware. */
public record EmuSettings(
    EngineSettings engine,
    Shape shape,
    Gossamer gossamer,
    Queues queues,
    Migration migration,
    NetworkSettings network,
    NetworkSettings rapidio,
    DramSettings dram,
    Power power) {
  private static final int MOST_NODELETS = 256;

  /** Each is a component, and the engine must have room for the others too. */
  private static final int MOST_CHANNELS = 16_384;

  private static final int MOST_THREADS = 1 << GossamerThread.ID_BITS;

  /** Under {@code emu}. */
  public record Shape(
      @Setting(min = 1, max = MOST_NODELETS, doc = "nodes") int nodes,
      @Setting(min = 1, max = MOST_NODELETS, doc = "nodelets in a node") int nodelets,
      @Setting(min = 1, max = 16, doc = "Gossamer cores in a nodelet") int cores,
      @Setting(min = 1, max = 1024, doc = "threads that a core interleaves") int threads,
      @Setting(
              min = 1,
              max = MOST_THREADS,
              doc = "threads alive at once, beyond which a spawn is a call; auto is two a slot")
          OptionalInt maxThreads,
      @Setting(min = 1e6, max = 1e11, unit = Unit.HERTZ, doc = "clock of cores and networks")
          double clock,
      @Setting(min = 1024, unit = Unit.BYTES, doc = "memory of a nodelet") long memorySize,
      @Setting(min = 1, max = 1e6, doc = "cycles that a stationary core takes for an allocation")
          int serviceCycles) {}

  /** Under {@code gossamer}. */
  public record Gossamer(
      @Setting(min = 1, max = 256, doc = "least cycles between two instructions of a thread")
          int issueInterval,
      @Setting(min = 1, max = 64, doc = "instructions for an arithmetic operation")
          int operationInstructions,
      @Setting(min = 1, max = 64, doc = "instructions for a comparison and its branch")
          int branchInstructions,
      @Setting(min = 1, max = 64, doc = "instructions for a memory access and its address")
          int accessInstructions,
      @Setting(min = 1, max = 10_000, doc = "instructions for a spawn") int spawnInstructions,
      @Setting(min = 1, max = 10_000, doc = "instructions for each thread's part in a sync")
          int syncInstructions,
      @Setting(max = 1e5, doc = "cycles that a read takes beyond the DRAM's own")
          int memoryCycles) {}

  /** Under {@code queue}. */
  public record Queues(
      @Setting(min = 1, doc = "threads that may wait for a nodelet's cores; auto is all")
          OptionalInt run,
      @Setting(min = 1, doc = "threads and updates that may wait to leave a nodelet") int migration,
      @Setting(min = 1, doc = "a nodelet's threads that may wait for the stationary core")
          int service,
      @Setting(min = 1, doc = "remote updates on their way to a nodelet's memory") int update) {}

  /** Under {@code migration}. */
  public record Migration(
      @Setting(min = 1, max = 65_536, unit = Unit.BYTES, doc = "a thread's context")
          int contextSize,
      @Setting(min = 1, max = 1e5, doc = "cycles that a nodelet takes to send a context")
          int contextCycles,
      @Setting(min = 1, max = 65_536, unit = Unit.BYTES, doc = "a remote update's packet")
          int updateSize,
      @Setting(min = 1, max = 1e5, doc = "cycles that a nodelet takes to send an update")
          int updateCycles) {}

  /** Under {@code energy}. */
  public record Power(
      @Setting(doc = "static power of a nodelet") double nodeletWatts,
      @Setting(doc = "energy of an instruction") double instructionPj,
      @Setting(doc = "energy of a byte across a network") double networkBytePj,
      @Setting(doc = "energy of a byte to or from DRAM") double dramBytePj) {}

  public EmuSettings {
    if (shape.nodes() * shape.nodelets() > MOST_NODELETS) {
      throw new BadInputException(
          "emu.nodes times emu.nodelets is %s, and the most is %s; lower one"
              .formatted(shape.nodes() * shape.nodelets(), MOST_NODELETS));
    }
    if (shape.nodes() * shape.nodelets() * dram.channels() > MOST_CHANNELS) {
      throw new BadInputException(
          "emu.nodes (%s) times emu.nodelets (%s) times dram.channels (%s, on each nodelet) must be at most %s; lower one"
              .formatted(shape.nodes(), shape.nodelets(), dram.channels(), MOST_CHANNELS));
    }
    if (shape.maxThreads().orElse(0) > mostWithoutDeadlock(shape, queues)) {
      throw new BadInputException(
          ("emu.max_threads could fill two nodelets, which would then wait for each other; lower it"
                  + " to %s, set it to auto, or raise queue.run")
              .formatted(mostWithoutDeadlock(shape, queues)));
    }
  }

  public static void declare(Schema schema) {
    schema.declare("engine", EngineSettings.class);
    schema.declare("emu", Shape.class);
    schema.declare("gossamer", Gossamer.class);
    schema.declare("queue", Queues.class);
    schema.declare("migration", Migration.class);
    schema.declare("network", NetworkSettings.class);
    schema.declare("rapidio", NetworkSettings.class);
    DramSettings.declare(schema);
    schema.declare("energy", Power.class);
  }

  public static EmuSettings of(Settings settings) {
    return new EmuSettings(
        settings.get("engine", EngineSettings.class),
        settings.get("emu", Shape.class),
        settings.get("gossamer", Gossamer.class),
        settings.get("queue", Queues.class),
        settings.get("migration", Migration.class),
        settings.get("network", NetworkSettings.class),
        settings.get("rapidio", NetworkSettings.class),
        DramSettings.of(settings),
        settings.get("energy", Power.class));
  }

  /** Those of all nodes. */
  public int nodelets() {
    return shape.nodes() * shape.nodelets();
  }

  int cores() {
    return nodelets() * shape.cores();
  }

  int maxThreads() {
    return shape
        .maxThreads()
        .orElse((int) Math.min(2L * cores() * shape.threads(), mostWithoutDeadlock(shape, queues)));
  }

  int runQueue() {
    return queues.run().orElse(maxThreads());
  }

  /**
   * Updates, acknowledgements and services always drain, so a cycle of waits needs two nodelets
   * whose slots and run queues are full, and a context on its way to each: more threads than this.
   */
  private static long mostWithoutDeadlock(Shape shape, Queues queues) {
    long room = (long) shape.cores() * shape.threads() + queues.run().orElse(MOST_THREADS);
    return Math.min(2 * room, MOST_THREADS);
  }
}
