package dev.margay.systems.internal.emu.hardware;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Sink;
import java.util.ArrayDeque;

/** All that leaves a nodelet, in order: migrating threads, remote spawns and remote updates. */
final class MigrationQueue {
  private final Shared shared;
  private final Component nodelet;
  private final int number;
  private final Sink<Request> network;
  private final EmuSettings.Migration costs;
  private final int capacity;
  private final ArrayDeque<Request> packets = new ArrayDeque<>();
  private final Counter migrations;
  private final Counter remoteSpawns;
  private final Counter remoteUpdates;
  private final Counter waitCycles;
  private final Counter[] migrationsTo;
  private long freeAt;

  MigrationQueue(Shared shared, Component nodelet, int number, Sink<Request> network) {
    this.shared = shared;
    this.nodelet = nodelet;
    this.number = number;
    this.network = network;
    costs = shared.settings().migration();
    capacity = shared.settings().queues().migration();
    Statistics statistics = shared.statistics();
    migrations = statistics.counter("emu.migrations", "moves of a thread to another nodelet");
    remoteSpawns = statistics.counter("emu.remote_spawns", "threads spawned on another nodelet");
    remoteUpdates =
        statistics.counter("emu.remote_updates", "stores and updates sent to another nodelet");
    waitCycles = shared.occupancy(Shared.MIGRATION_QUEUE);
    migrationsTo = new Counter[shared.settings().nodelets()];
  }

  /** Apart from the constructor, so that this long list comes after all other statistics. */
  void declareDestinations() {
    for (int to = 0; to < migrationsTo.length; to++) {
      if (to != number) {
        String name = "emu.migrations.from_" + number + ".to_" + to;
        migrationsTo[to] =
            shared.statistics().counter(name, "migrations from nodelet S to nodelet D");
      }
    }
  }

  int size() {
    return packets.size();
  }

  boolean hasRoom() {
    return packets.size() < capacity;
  }

  void migrate(GossamerThread thread, int to, long now) {
    migrations.increment();
    migrationsTo[to].increment();
    add(Fabric.CONTEXT, costs.contextSize(), thread, to, now);
  }

  void spawn(GossamerThread child, long now) {
    remoteSpawns.increment();
    add(Fabric.CONTEXT, costs.contextSize(), child, child.home, now);
  }

  void update(GossamerThread thread, long place, long now) {
    remoteUpdates.increment();
    Operation operation = thread.operation();
    Request packet =
        add(Fabric.UPDATE, costs.updateSize(), thread, GlobalMemory.nodeletOf(place), now);
    packet.address = place;
    packet.pc = operation.operator.ordinal();
    packet.value = thread.registers[operation.value];
    thread.missingAcks++;
  }

  private Request add(Request.Kind kind, int bytes, GossamerThread thread, int to, long now) {
    Request packet = shared.pool().take(kind);
    packet.bytes = bytes;
    packet.token = thread.id;
    packet.core = to;
    packet.replyTo = number;
    packet.readyAt = now;
    packets.add(packet);
    return packet;
  }

  /** Hands the first packet to the network if it can, and says whether it did. */
  boolean send(long now) {
    if (packets.isEmpty()) {
      return false;
    }
    boolean sends = now >= freeAt && network.admits(nodelet);
    if (sends) {
      Request packet = packets.remove();
      waitCycles.add(now - packet.readyAt);
      freeAt = now + (packet.kind == Fabric.CONTEXT ? costs.contextCycles() : costs.updateCycles());
      network.push(packet, now);
    }
    if (now < freeAt && !packets.isEmpty()) {
      nodelet.wakeAt(freeAt);
    }
    return sends;
  }
}
