package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.Access;
import dev.margay.cachehierarchy.CacheLine;
import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.settings.Plugins;
import dev.margay.engine.internal.settings.Schema;
import dev.margay.engine.internal.settings.Settings;
import dev.margay.engine.internal.stats.Statistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds policies as a machine would, and makes the things that they are shown. */
final class Policies {
  static final int CORES = 2;
  static final long REGION_BYTES = 1 << 20;
  private static final Settings PLAIN = plain();

  record Miss(long line, int set, int sectors, int pc, int core, boolean exclusive)
      implements Access {
    @Override
    public int warp() {
      return 0;
    }
  }

  private Policies() {}

  private static Settings plain() {
    Schema schema = new Schema(Plugins.installed());
    Hierarchy.declare(schema, "l1", false);
    Hierarchy.declare(schema, "l2", true);
    Settings settings = with(schema.defaults(), "l2.inclusion=non-inclusive");
    for (String at : new String[] {"l1.", "l2."}) {
      settings =
          with(
              settings,
              at + "mode=on",
              at + "write_policy=write-evict",
              at + "sector_writes=true",
              at + "index=modulo",
              at + "replacement=lru",
              at + "bypass=none",
              at + "granularity=line");
    }
    return settings;
  }

  private static Settings with(Settings settings, String... changes) {
    Map<String, String> map = new LinkedHashMap<>();
    for (String change : changes) {
      map.put(change.split("=")[0], change.split("=")[1]);
    }
    return settings.with(map, "test");
  }

  static Settings settings(String... changes) {
    return with(PLAIN, changes);
  }

  /** Both levels have the one shape, and every megabyte is a region. */
  static Hierarchy hierarchy(Settings settings, Geometry geometry, Statistics statistics) {
    return new Hierarchy(
        settings,
        statistics,
        new Hierarchy.Level("l1", geometry, CORES),
        new Hierarchy.Level("l2", geometry, 1),
        address -> (int) (address / REGION_BYTES));
  }

  /** The policies of a core's cache of eight sets. */
  static CachePolicies of(String... changes) {
    return hierarchy(settings(changes), new Geometry(8, 2, 128), new Statistics()).ofCore(0);
  }

  /** A request by core 0 for sector 0 of a line in set 0. */
  static Access miss(long line, int pc) {
    return new Miss(line, 0, 1, pc, 0, false);
  }

  /** A line in set 0. */
  static CacheLine line(long address, int pc, int firstSectors, int usedSectors) {
    Request cause = new RequestPool().take(Request.Kind.READ);
    cause.address = address;
    cause.pc = pc;
    cause.sectors = firstSectors;
    Lines lines = new Lines(new Geometry(1, 1, 128), Interleave.NONE, SetIndex.Function.MODULO);
    lines.tags.reset(lines.passing, cause);
    lines.tags.addUsed(lines.passing, usedSectors);
    return new LineView(lines).of(lines.passing);
  }

  static CacheLine line(long address) {
    return line(address, 0, 1, 1);
  }
}
