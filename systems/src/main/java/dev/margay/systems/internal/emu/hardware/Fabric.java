package dev.margay.systems.internal.emu.hardware;

import dev.margay.cachehierarchy.internal.network.Crossbar;
import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Sink;
import java.util.ArrayList;
import java.util.List;

/**
 * One direction of the network: in each node a crossbar, its migration engine, of which one port
 * leads to a crossbar between the nodes. A packet's {@code core} is the nodelet that it goes to,
 * and its {@code token} is its thread. An update has its operator as {@code pc} and its operand as
 * {@code value}.
 */
final class Fabric {
  // Packets take the kinds that the crossbar sizes as they need: two with data, and one without.
  static final Request.Kind CONTEXT = Request.Kind.WRITE;
  static final Request.Kind UPDATE = Request.Kind.REDUCTION;
  static final Request.Kind ACK = Request.Kind.FENCE;

  static final String FLITS_BETWEEN_NODES = "rapidio.flits";

  private final Shared shared;
  private final Crossbar.Direction direction;
  private final int perNode;
  private final Counter flitsBetweenNodes;
  private final List<Crossbar> engines = new ArrayList<>();

  Fabric(Shared shared, Crossbar.Direction direction) {
    this.shared = shared;
    this.direction = direction;
    perNode = shared.settings().shape().nodelets();
    flitsBetweenNodes =
        shared.statistics().counter(FLITS_BETWEEN_NODES, "of network.flits, those between nodes");
    int lanes = direction == Crossbar.Direction.REQUESTS ? 2 : 1;
    for (int node = 0; node < shared.settings().shape().nodes(); node++) {
      int first = node * perNode;
      engines.add(
          new Crossbar(
              shared.engine(),
              direction,
              shared.settings().network(),
              packet ->
                  packet.core < first || packet.core >= first + perNode
                      ? perNode * lanes
                      : (packet.core - first) * lanes + (packet.kind == UPDATE ? 1 : 0),
              shared.statistics()));
    }
  }

  Sink<Request> addInput(int nodelet) {
    return engines.get(nodelet / perNode).addInput(0);
  }

  /** For each nodelet in turn: where its contexts and its updates go, or its acknowledgements. */
  void addOutput(int nodelet, List<Sink<Request>> sinks) {
    engines.get(nodelet / perNode).addOutput(sinks);
  }

  /** Once every nodelet has its ports. */
  void joinNodes() {
    if (engines.size() > 1) {
      Crossbar between =
          new Crossbar(
              shared.engine(),
              direction,
              shared.settings().rapidio(),
              packet -> packet.core / perNode,
              shared.statistics());
      for (Crossbar engine : engines) {
        engine.addOutput(List.of(between.addInput(inFlight(shared.settings().network()))));
        between.addOutput(
            List.of(new Arrivals(engine.addInput(inFlight(shared.settings().rapidio())))));
      }
    }
  }

  /** The shortest packets that fill a link. Without room for them, its latency caps its rate. */
  private int inFlight(NetworkSettings link) {
    EmuSettings.Migration sizes = shared.settings().migration();
    int flits =
        direction == Crossbar.Direction.REQUESTS
            ? link.flits(Math.min(sizes.updateSize(), sizes.contextSize()))
            : 1;
    return (link.latency() + flits - 1) / flits;
  }

  /** Counts the flits that reach a node from the others, which have a size of their own. */
  private final class Arrivals implements Sink<Request> {
    private final Sink<Request> node;

    Arrivals(Sink<Request> node) {
      this.node = node;
    }

    @Override
    public boolean admits(Component sender) {
      return node.admits(sender);
    }

    @Override
    public void push(Request packet, long readyAt) {
      flitsBetweenNodes.add(
          packet.kind == ACK ? 1 : shared.settings().rapidio().flits(packet.bytes));
      node.push(packet, readyAt);
    }
  }
}
