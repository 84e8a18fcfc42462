package dev.margay.systems.internal.pim;

import dev.margay.cachehierarchy.internal.network.Crossbar;
import dev.margay.cachehierarchy.internal.network.Crossbar.Direction;
import dev.margay.cachehierarchy.internal.network.NetworkSettings;
import dev.margay.dram.internal.DramChannel;
import dev.margay.dram.internal.DramSettings;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.memory.Interleave;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import dev.margay.systems.internal.NumberedPool;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * DRAM channels on every stack, and a crossbar each way between the stacks.
 *
 * <p>A request's {@code core} is the port to answer, and its {@code token} is a message's id or is
 * negative. A message in a {@code FETCH} is a reply on its way through DRAM; any other is bound for
 * a queue. Every answer has a place waiting, and queues wait only for DRAM, so nothing deadlocks.
 */
final class DetailedMemory extends MemorySystem {
  private static final int MOST_CHANNELS = 16384;

  final Engine engine;
  final RequestPool pool = new RequestPool();
  final NumberedPool<Message> messages;
  final PimCounters counters;
  final int burstBytes;
  final int outstandingReads;

  private final int foldedCycles;
  private final int linkEntries;
  private final Interleave channels;
  private final List<Link> links = new ArrayList<>();
  private final List<DetailedPort> ports = new ArrayList<>();

  DetailedMemory(Wiring wiring, DramSettings dram, NetworkSettings network, Statistics statistics) {
    super(wiring.settings().design().stacks());
    PimSettings.Design design = wiring.settings().design();
    if (design.stacks() * dram.channels() > MOST_CHANNELS) {
      throw new BadInputException(
          "pim.stacks (%s) times dram.channels (%s, on each stack) must be at most %s"
              .formatted(design.stacks(), dram.channels(), MOST_CHANNELS));
    }
    engine = wiring.engine();
    messages = wiring.messages();
    counters = wiring.counters();
    burstBytes = dram.geometry().burstBytes();
    outstandingReads = design.outstandingReads();
    PimSettings.Timing timing = wiring.settings().timing();
    foldedCycles = timing.serialAccesses() * timing.localLatency();
    linkEntries = network.queue();
    channels = dram.channelInterleave();
    statistics.counter("network.flits", "flits between the stacks");
    Crossbar requests =
        new Crossbar(
            engine, Direction.REQUESTS, network, r -> Region.stackOf(r.address), statistics);
    Crossbar answers = new Crossbar(engine, Direction.ANSWERS, network, r -> r.replyTo, statistics);
    for (int stack = 0; stack < design.stacks(); stack++) {
      Link link = new Link(stack, requests.addInput(0), answers.addInput(0), network.latency());
      links.add(link);
      requests.addOutput(List.of(link.arriving));
      answers.addOutput(List.of((Outlet) this::onFarAnswer));
      for (int channel = 0; channel < dram.channels(); channel++) {
        link.dram.add(
            new DramChannel(
                    engine,
                    "stack " + stack + " channel " + channel,
                    dram,
                    design.clock(),
                    pool,
                    statistics,
                    (Outlet) link::onDramAnswer,
                    design.controllerCycles())
                .input());
      }
    }
  }

  @Override
  MemoryPort port(Component owner, int stack) {
    DetailedPort port = new DetailedPort(this, owner, stack, ports.size());
    ports.add(port);
    return port;
  }

  @Override
  int inboxEntries() {
    return linkEntries;
  }

  /** CL stands for X local accesses and some computation, and here the accesses are simulated. */
  @Override
  int computeCycles(int cycles) {
    return Math.max(0, cycles - foldedCycles);
  }

  /**
   * Moves the front request of {@code from} on from {@code stack}, and returns whether it has gone.
   * If not, {@code sender} will be woken.
   */
  boolean forward(Port<Request> from, Request request, int stack, Component sender, long now) {
    Link link = links.get(stack);
    if (Region.stackOf(request.address) != stack) {
      return move(from, request, link.requests, sender, now);
    }
    if (request.token >= 0 && request.kind != Request.Kind.FETCH) {
      Message message = messages.get(request.token);
      boolean gone = move(from, message, inbox(stack, message), sender, now);
      if (gone) {
        pool.release(request);
      }
      return gone;
    }
    Sink<Request> channel = link.dram.get(channels.partOf(request.address));
    if (request.kind == Request.Kind.ATOMIC && channel.admits(sender)) {
      // The read goes now, and what stays at the front is the write.
      Request read = pool.take(Request.Kind.READ);
      read.copyAccess(request);
      read.replyTo = request.replyTo;
      read.token = request.token;
      channel.push(read, now + 1);
      request.kind = Request.Kind.WRITE;
    }
    return move(from, request, channel, sender, now);
  }

  private static <T> boolean move(Port<?> from, T item, Sink<T> to, Component sender, long now) {
    if (!to.admits(sender)) {
      return false;
    }
    from.pop();
    to.push(item, now + 1);
    return true;
  }

  private void onFarAnswer(Request answer, long cycle) {
    ports.get(answer.core).farAnswers.push(answer, cycle);
  }

  /** A stack's end of the network. It passes one request in and one answer out each cycle. */
  private final class Link extends Component {
    final List<Sink<Request>> dram = new ArrayList<>();
    final Sink<Request> requests;
    final Port<Request> arriving;
    final Port<Request> leaving = new Port<>(this, Integer.MAX_VALUE);
    private final Sink<Request> answers;
    private final int stack;

    Link(int stack, Sink<Request> requests, Sink<Request> answers, int latency) {
      super(DetailedMemory.this.engine, "stack " + stack + " link");
      this.stack = stack;
      this.requests = requests;
      this.answers = answers;
      arriving = new Port<>(this, linkEntries + latency);
    }

    void onDramAnswer(Request answer, long cycle) {
      (answer.replyTo == stack ? ports.get(answer.core).nearAnswers : leaving).push(answer, cycle);
    }

    @Override
    protected void tick(long now) {
      Request request = arriving.peek(now);
      if (request != null) {
        forward(arriving, request, stack, this, now);
      }
      Request answer = leaving.peek(now);
      if (answer != null) {
        move(leaving, answer, answers, this, now);
      }
    }

    @Override
    protected @Nullable String waitingFor() {
      return arriving.isEmpty() && leaving.isEmpty()
          ? null
          : arriving.size() + " requests arriving and " + leaving.size() + " answers leaving";
    }
  }
}
