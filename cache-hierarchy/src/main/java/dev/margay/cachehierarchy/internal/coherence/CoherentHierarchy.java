package dev.margay.cachehierarchy.internal.coherence;

import dev.margay.cachehierarchy.internal.Behaviour;
import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.CacheDesign;
import dev.margay.cachehierarchy.internal.CachePolicies;
import dev.margay.cachehierarchy.internal.Geometry;
import dev.margay.cachehierarchy.internal.Lines;
import dev.margay.cachehierarchy.internal.SetIndex;
import dev.margay.cachehierarchy.internal.network.Mesh;
import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;
import java.util.List;
import java.util.OptionalInt;

/**
 * Wires the private caches, the L3 banks and the memory channels to a mesh. Build it after the
 * cores, so that L1 looks up an access in the cycle in which it is made.
 */
public final class CoherentHierarchy {
  private static final Behaviour WRITE_BACK =
      new Behaviour(Behaviour.Mode.ON, Behaviour.WritePolicy.WRITE_BACK, false);

  /** Builds a memory channel. */
  public interface Channel {
    /** Returns the input of channel {@code index}, which sends its reads on to {@code answers}. */
    Sink<Request> build(int index, Sink<Request> answers);
  }

  final Fabric fabric;
  private final Engine engine;
  private final RequestPool pool;
  private final Statistics statistics;

  public CoherentHierarchy(
      Engine engine,
      CoherentDesign design,
      Interleave channels,
      Channel channel,
      RequestPool pool,
      Statistics statistics) {
    this.engine = engine;
    this.pool = pool;
    this.statistics = statistics;
    List.of("l1", "l2", "l3").forEach(this::describe);
    Mesh mesh = new Mesh(engine, design.tiles(), design.mesh(), statistics);
    Interleave homes = new Interleave(design.tiles(), CoherentDesign.LINE_BYTES);
    MemoryLinks memory = new MemoryLinks(channels, pool, design.mesh().queue());
    fabric = new Fabric(mesh, homes, memory, statistics);
    memory.connect(fabric);
    for (int core = 0; core < design.cores(); core++) {
      Cache l1 = cache("l1", core, design.l1(), design.l1Queue(), Interleave.NONE);
      Cache l2 = cache("l2", core, design.l2(), design.l2Queue(), Interleave.NONE);
      fabric.cores.add(new PrivateCaches(engine, fabric, core, l1, l2, design.l2().latency()));
    }
    for (int tile = 0; tile < design.tiles(); tile++) {
      Cache bank = cache("l3", tile, design.l3(), design.cores() * design.l2().mshrs(), homes);
      fabric.directories.add(new Directory(engine, fabric, tile, bank, memory.addBank()));
    }
    for (int index = 0; index < channels.parts(); index++) {
      memory.addChannel(engine, mesh.edgeNode(index, channels.parts()), channel);
    }
  }

  /** A core's caches, which it must {@link PrivateCaches#connect} to. */
  public PrivateCaches of(int core) {
    return fabric.cores.get(core);
  }

  /** Here a store is a read for ownership, which changes what the cache's counters mean. */
  private void describe(String level) {
    statistics.counter(level + ".accesses", "demand reads and writes: hits + misses + merged");
    statistics.counter(level + ".hits", "those that found their line, with leave to use it");
    statistics.counter(level + ".misses", "those that went to the next level");
    statistics.counter(level + ".merged", "those that joined a miss in flight");
    statistics.counter(level + ".sector_misses", "misses of writes that found their line shared");
    statistics.counter(level + ".writes", "dirty lines received from above");
    statistics.counter(level + ".invalidations", "lines removed for a writer or for inclusion");
  }

  private Cache cache(String level, int index, LevelSettings own, int queue, Interleave tiles) {
    boolean shared = level.equals("l3");
    Geometry geometry =
        Geometry.of(
            level + ".size",
            own.size(),
            OptionalInt.of(own.ways()),
            CoherentDesign.LINE_BYTES,
            tiles.parts());
    // Below L1, a level's latency includes the cycle in which the level above sends its miss.
    int hitCycles = own.latency() - (level.equals("l1") ? 0 : Cache.MISS_CYCLES);
    CacheDesign design =
        new CacheDesign(
            level,
            shared ? Cache.Role.SHARED : Cache.Role.PRIVATE,
            WRITE_BACK,
            hitCycles,
            own.mshrs(),
            own.mshrRequests(),
            queue,
            0,
            0,
            PrivateCaches.FROM_L1);
    Lines lines =
        new Lines(geometry, tiles, shared ? SetIndex.Function.HASHED : SetIndex.Function.MODULO);
    String name = level + (shared ? " bank " : " of core ") + index;
    return new Cache(engine, name, design, lines, CachePolicies.plain(geometry), pool, statistics);
  }
}
