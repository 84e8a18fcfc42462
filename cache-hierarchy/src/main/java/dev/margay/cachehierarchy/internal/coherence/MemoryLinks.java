package dev.margay.cachehierarchy.internal.coherence;

import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import dev.margay.engine.internal.time.Waiters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the L3 banks to the memory channels over the mesh. A bank sends a read only while few of
 * its requests have yet to enter a channel. A write-back always leaves, but counts among those, so
 * a full channel stops the reads that would cause more.
 */
final class MemoryLinks {
  private final Interleave channels;
  private final RequestPool pool;
  private final int most;
  private final List<Entrance> entrances = new ArrayList<>();
  private final List<BankLink> banks = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // Set by connect: the wiring has cycles.
  private Fabric fabric;

  MemoryLinks(Interleave channels, RequestPool pool, int most) {
    this.channels = channels;
    this.pool = pool;
    this.most = most;
  }

  void connect(Fabric carrier) {
    fabric = carrier;
  }

  /** Where the next bank sends its misses. */
  Sink<Request> addBank() {
    BankLink link = new BankLink(banks.size());
    banks.add(link);
    return link;
  }

  void addChannel(Engine engine, int node, CoherentHierarchy.Channel channel) {
    int index = entrances.size();
    Entrance entrance = new Entrance(engine, index, node);
    Outlet answers =
        (read, cycle) ->
            fabric.send(Message.Type.MEMORY_ANSWER, read, node, read.replyTo, true, cycle);
    entrance.channel = channel.build(index, answers);
    entrances.add(entrance);
  }

  void writeBack(long address, int bank, long cycle) {
    Request write = pool.take(Request.Kind.WRITEBACK);
    write.address = address;
    write.bytes = CoherentDesign.LINE_BYTES;
    banks.get(bank).push(write, cycle);
  }

  void onRequest(Request request, long now) {
    entrances.get(channels.partOf(request.address)).arrived.overfill(request, now);
  }

  private final class BankLink implements Sink<Request> {
    final int bank;
    final Waiters refused = new Waiters();
    int onTheirWay;

    BankLink(int bank) {
      this.bank = bank;
    }

    @Override
    public boolean admits(Component sender) {
      if (onTheirWay >= most) {
        refused.add(sender);
      }
      return onTheirWay < most;
    }

    @Override
    public void push(Request request, long cycle) {
      onTheirWay++;
      request.replyTo = bank;
      int node = entrances.get(channels.partOf(request.address)).node;
      fabric.send(
          Message.Type.MEMORY_REQUEST, request, bank, node, request.kind.carriesData(), cycle);
    }
  }

  private final class Entrance extends Component {
    final int node;
    final Port<Request> arrived = new Port<>(this, Integer.MAX_VALUE);

    @SuppressWarnings("NullAway.Init") // The channel is built after it, so as to tick after it.
    Sink<Request> channel;

    Entrance(Engine engine, int index, int node) {
      super(engine, "memory controller " + index);
      this.node = node;
    }

    @Override
    protected void tick(long now) {
      Request request = arrived.peek(now);
      if (request != null && channel.admits(this)) {
        arrived.pop();
        BankLink sender = banks.get(request.replyTo);
        sender.onTheirWay--;
        sender.refused.wakeAll();
        channel.push(request, now);
      }
    }

    @Override
    protected @Nullable String waitingFor() {
      return arrived.isEmpty() ? null : arrived.size() + " requests wait for room in the channel";
    }
  }
}
