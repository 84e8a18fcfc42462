package dev.margay.gpucore.internal;

import dev.margay.cachehierarchy.internal.Behaviour.WritePolicy;
import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.Cache.Role;
import dev.margay.cachehierarchy.internal.CacheDesign;
import dev.margay.cachehierarchy.internal.CachePolicies;
import dev.margay.cachehierarchy.internal.CacheSettings;
import dev.margay.cachehierarchy.internal.Hierarchy;
import dev.margay.cachehierarchy.internal.Lines;
import dev.margay.cachehierarchy.internal.network.Crossbar;
import dev.margay.cachehierarchy.internal.network.Crossbar.Direction;
import dev.margay.dram.internal.DramChannel;
import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import dev.margay.gpucore.internal.MemoryDesign.Level;
import dev.margay.gpucore.internal.sm.MemoryPorts;
import dev.margay.gpucore.internal.sm.Program;
import dev.margay.gpucore.internal.sm.Sm;
import java.util.ArrayList;
import java.util.List;

/** Wires each SM's caches through a pair of crossbars to the L2 tiles and their DRAM channels. */
final class MemorySystem {
  /** The shortest answer with data: a header and one flit. */
  private static final int SHORTEST_ANSWER_FLITS = 2;

  private final Engine engine;
  private final MemoryDesign design;
  private final Hierarchy policies;
  private final RequestPool pool;
  private final Statistics statistics;
  private final Crossbar requests;
  private final Crossbar answers;
  private final List<DramChannel> channels = new ArrayList<>();
  private final List<Cache> dataCaches = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private int destinations;

  MemorySystem(
      Engine engine,
      MemoryDesign design,
      Hierarchy policies,
      RequestPool pool,
      Statistics statistics) {
    this.engine = engine;
    this.design = design;
    this.policies = policies;
    this.pool = pool;
    this.statistics = statistics;
    Interleave tiles = design.tiles;
    requests =
        new Crossbar(
            engine, Direction.REQUESTS, design.network, r -> tiles.partOf(r.address), statistics);
    answers = new Crossbar(engine, Direction.ANSWERS, design.network, r -> r.replyTo, statistics);
  }

  /** Gives an SM its caches, which share one link in each direction. */
  void attach(Sm sm, Program program, Level l1) {
    Node node = new Node(sm);
    sm.connect(
        new MemoryPorts(
            node.add(design.instructions, Role.READ_ONLY),
            node.add(l1, Role.PRIVATE),
            program.mayReadConstants() ? node.add(design.constants, Role.READ_ONLY) : null,
            program.readsTextures() ? node.add(design.textures, Role.READ_ONLY) : null));
    nodes.add(node);
  }

  /**
   * Adds the links, and the L2 tiles that hold {@code contents}, each with its channel. Like
   * components are built together, and so tick together, which the host predicts best.
   */
  void addTiles(List<Lines> contents, double hertz) {
    nodes.forEach(node -> answers.addOutput(node.fills));
    List<Cache> tiles = new ArrayList<>();
    contents.forEach(lines -> tiles.add(tile(tiles.size(), lines)));
    int extraCycles = Math.max(0, design.controllerCycles);
    for (Cache tile : tiles) {
      String name = "dram channel " + channels.size();
      DramChannel channel =
          new DramChannel(
              engine, name, design.dram, hertz, pool, statistics, tile.fills(), extraCycles);
      tile.connect(answers.addInput(design.tileCycles / SHORTEST_ANSWER_FLITS), channel.input());
      channels.add(channel);
    }
    tiles.forEach(tile -> requests.addOutput(List.of(tile.requests())));
    declareDramTraffic();
  }

  private Cache tile(int index, Lines lines) {
    CacheSettings l2 = design.l2.settings();
    // A port is also a pipeline, so it gets room for what is on the way as well as what waits.
    int queue = design.l2.queue() + design.network.latency() + 1;
    CacheDesign tileDesign =
        new CacheDesign(
            "l2",
            Role.SHARED,
            design.l2.behaviour(),
            design.tileCycles,
            l2.mshrs(),
            l2.mshrRequests(),
            queue,
            0,
            design.l2Settings.atomicCycles(),
            0);
    return new Cache(
        engine, "l2 tile " + index, tileDesign, lines, policies.ofTile(index), pool, statistics);
  }

  /** The link to DRAM is not a network here, but the thesis counts its packets in flits too. */
  private void declareDramTraffic() {
    int flitBytes = design.network.flitSize();
    statistics.derive(
        "dram.data_flits",
        "L2's data packets to and from DRAM, as flits",
        c ->
            c.value("dram.reads")
                + c.value("dram.writes")
                + (c.value("dram.read_bytes") + c.value("dram.write_bytes")) / flitBytes);
    statistics.derive(
        "dram.address_flits", "L2's read requests to DRAM, as flits", c -> c.value("dram.reads"));
    statistics.derive(
        "traffic.flits",
        "network.flits + dram.data_flits + dram.address_flits",
        c -> c.value("network.flits") + c.value("dram.data_flits") + c.value("dram.address_flits"));
  }

  /** Nothing keeps the L1s coherent, so what they hold back must reach L2 when a launch ends. */
  void flushL1() {
    if (design.l1.behaviour().writePolicy() == WritePolicy.WRITE_BACK) {
      dataCaches.forEach(Cache::flush);
    }
  }

  List<Cache> dataCaches() {
    return dataCaches;
  }

  List<DramChannel> channels() {
    return channels;
  }

  private final class Node {
    final Sm sm;
    final Sink<Request> uplink = requests.addInput(Cache.MISS_CYCLES);
    final List<Sink<Request>> fills = new ArrayList<>();

    Node(Sm sm) {
      this.sm = sm;
    }

    Port<Request> add(Level level, Role role) {
      CacheSettings settings = level.settings();
      CacheDesign cacheDesign =
          new CacheDesign(
              level.name(),
              role,
              level.behaviour(),
              settings.latency(),
              settings.mshrs(),
              settings.mshrRequests(),
              level.queue(),
              role == Role.PRIVATE ? design.victimLines : 0,
              0,
              destinations++);
      Lines lines = level.emptyLines(Interleave.NONE);
      CachePolicies own =
          role == Role.PRIVATE
              ? policies.ofCore(dataCaches.size())
              : CachePolicies.plain(level.geometry());
      String name = sm.name() + " " + level.name();
      Cache cache = new Cache(engine, name, cacheDesign, lines, own, pool, statistics);
      if (role == Role.PRIVATE) {
        dataCaches.add(cache);
      }
      cache.connect(sm.answers(), uplink);
      fills.add(cache.fills());
      return cache.requests();
    }
  }
}
