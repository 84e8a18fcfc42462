package dev.margay.systems.internal.cpu;

import dev.margay.engine.BadInputException;
import dev.margay.engine.Setting;
import dev.margay.engine.Setting.Unit;
import java.util.OptionalInt;

/** The settings under {@code cpu}. */
public record CpuSettings(
    @Setting(doc = "mesh nodes, each with an L3 bank; auto is one a core", min = 1, max = 256)
        OptionalInt tiles,
    @Setting(doc = "clock of the cores, caches and mesh", unit = Unit.HERTZ, min = 1e6, max = 1e11)
        double clock,
    @Setting(doc = "instructions dispatched, and retired, in a cycle", min = 1, max = 64) int width,
    @Setting(doc = "instructions that start in a cycle", min = 1, max = 64) int issueWidth,
    @Setting(doc = "loads that reach L1 in a cycle", min = 1, max = 64) int loadPorts,
    @Setting(doc = "entries of the reorder buffer", min = 1, max = Window.MOST_ENTRIES) int rob,
    @Setting(doc = "dispatched instructions that may wait to start", min = 1, max = 16384)
        int reservationStation,
    @Setting(doc = "loads and atomics from dispatch to retirement", min = 1, max = 16384)
        int loadQueue,
    @Setting(doc = "stores from dispatch until they are in L1", min = 1, max = 16384)
        int storeQueue,
    @Setting(doc = "how branches are predicted") Prediction prediction,
    @Setting(doc = "cycles from a mispredicted branch's result to the next dispatch", max = 1000)
        int mispredictCycles,
    @Setting(doc = "whether atomics and fences order the accesses around them") boolean fences,
    @Setting(doc = "cycles that an atomic takes beyond a load of its line", max = 1000)
        int atomicCycles,
    @Setting(
            doc = "how long before its cycle a hit in L1 may be looked up, to save host time",
            max = 1000)
        int lookaheadCycles) {

  /** The branch predictors. */
  public enum Prediction {
    TAGE,
    PERFECT
  }

  int tilesFor(int cores) {
    if (tiles.orElse(cores) < cores) {
      throw new BadInputException(
          "minnow.cores = %s needs as many tiles, but cpu.tiles = %s; raise it, or set it to auto"
              .formatted(cores, tiles.orElse(cores)));
    }
    return tiles.orElse(cores);
  }
}
