package dev.margay.cachehierarchy.internal.network;

import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;
import dev.margay.engine.internal.time.Waiters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An input-queued crossbar for one direction. A packet holds its input and its output for a cycle a
 * flit, and each output takes the inputs that want it in turn. Only the packet at the front of an
 * input competes, so the outputs are independent, and each sleeps on its own.
 */
public final class Crossbar {
  /** Which way packets go, which decides those that carry data. */
  public enum Direction {
    REQUESTS,
    ANSWERS
  }

  private record Destination(Output output, Sink<Request> sink) {}

  private final Engine engine;
  private final Direction direction;
  private final NetworkSettings settings;
  private final ToIntFunction<Request> route;
  private final String kind;
  private final Counter allFlits;
  private final Counter flits;
  private final Counter packets;
  private final Counter dataFlits;
  private final Counter addressFlits;
  private Input[] inputs = {};
  private int outputs;
  private Destination[] destinations = new Destination[0];

  /** {@code route} gives a packet's destination, numbered in the order that they were added. */
  public Crossbar(
      Engine engine,
      Direction direction,
      NetworkSettings settings,
      ToIntFunction<Request> route,
      Statistics statistics) {
    this.engine = engine;
    this.direction = direction;
    this.settings = settings;
    this.route = route;
    kind = direction == Direction.REQUESTS ? "request" : "answer";
    allFlits = statistics.counter("network.flits", "flits between the cores and the shared cache");
    dataFlits =
        statistics.counter("network.data_flits", "those of packets with data, headers included");
    addressFlits = statistics.counter("network.address_flits", "those of packets without");
    flits = statistics.counter("network." + kind + "_flits", "flits of " + kind + "s");
    packets = statistics.counter("network." + kind + "_packets", kind + "s carried");
  }

  /** A new input, whose sender keeps up to {@code inFlight} more packets in its own pipeline. */
  public Sink<Request> addInput(int inFlight) {
    Input input = new Input(inputs.length, settings.queue() + inFlight);
    inputs = Arrays.copyOf(inputs, inputs.length + 1);
    inputs[input.index] = input;
    return input;
  }

  /** A new output, which serves one destination for each of {@code sinks}. */
  public void addOutput(List<? extends Sink<Request>> sinks) {
    Output output = new Output(kind + " link " + outputs++);
    List<Destination> all = new ArrayList<>(List.of(destinations));
    sinks.forEach(sink -> all.add(new Destination(output, sink)));
    destinations = all.toArray(destinations);
  }

  private int flitsOf(Request packet) {
    boolean carriesData =
        direction == Direction.REQUESTS
            ? packet.kind.carriesData()
            : packet.kind != Request.Kind.FENCE;
    return carriesData ? settings.flits(packet.bytes) : 1;
  }

  /** A queue of packets, linked through {@link Request#next}. */
  private final class Input implements Sink<Request> {
    final int index;
    final int capacity;
    final Waiters refused = new Waiters();
    @Nullable Request front;
    @Nullable Request back;
    int size;

    /** The first cycle in which the front packet, or else the next to come, may leave. */
    long readyAt;

    @SuppressWarnings("NullAway.Init") // Set whenever there is a front packet.
    Sink<Request> target;

    Input(int index, int capacity) {
      this.index = index;
      this.capacity = capacity;
    }

    @Override
    public boolean admits(Component sender) {
      if (size == capacity) {
        refused.add(sender);
      }
      return size < capacity;
    }

    @Override
    public void push(Request packet, long cycle) {
      if (size++ == capacity) {
        throw new IllegalStateException("a network input overflowed");
      }
      packet.next = null;
      packet.readyAt = cycle;
      if (back == null) {
        offer(packet);
      } else {
        back.next = packet;
      }
      back = packet;
    }

    void offer(Request packet) {
      front = packet;
      readyAt = later(readyAt, packet.readyAt);
      Destination destination = destinations[route.applyAsInt(packet)];
      target = destination.sink();
      destination.output().enlist(this);
    }

    void removeFront(@Nullable Request next, long freeAt) {
      size--;
      readyAt = freeAt;
      refused.wakeAll();
      if (next == null) {
        back = null;
      } else {
        offer(next);
      }
    }
  }

  private final class Output extends Component {
    /**
     * A bit for each input whose front packet is for this output, and a spare one after the last.
     */
    private long[] wanting = new long[1];

    private int count;
    private int lastServed = -1;
    private long freeAt;

    Output(String name) {
      super(Crossbar.this.engine, name);
    }

    void enlist(Input input) {
      if (inputs.length >= wanting.length * Long.SIZE) {
        wanting = Arrays.copyOf(wanting, inputs.length / Long.SIZE + 1);
      }
      wanting[input.index >>> 6] |= 1L << input.index;
      count++;
      wakeAt(later(freeAt, input.readyAt));
    }

    @Override
    protected void tick(long now) {
      if (now < freeAt) {
        return;
      }
      int index = lastServed;
      for (int left = count; left > 0; left--) {
        index = firstWantingFrom(index + 1);
        Input input = inputs[index];
        if (input.readyAt <= now && input.target.admits(this)) {
          wanting[index >>> 6] &= ~(1L << index);
          count--;
          send(input, now);
          return;
        }
      }
    }

    /** It goes round after the last input. There must be one that wants this output. */
    private int firstWantingFrom(int index) {
      int word = index >>> 6;
      long bits = wanting[word] & (-1L << index);
      while (bits == 0) {
        word = word + 1 == wanting.length ? 0 : word + 1;
        bits = wanting[word];
      }
      return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }

    private void send(Input input, long now) {
      Request packet = Objects.requireNonNull(input.front);
      Request next = packet.next;
      int length = flitsOf(packet);
      freeAt = now + length;
      lastServed = input.index;
      if (count > 0) {
        wakeAt(freeAt);
      }
      input.target.push(packet, freeAt + settings.latency());
      input.removeFront(next, freeAt);
      allFlits.add(length);
      (length > 1 ? dataFlits : addressFlits).add(length);
      flits.add(length);
      packets.increment();
      engine.progress();
    }

    @Override
    protected @Nullable String waitingFor() {
      return count == 0 ? null : count + " inputs wait for room at its far end";
    }
  }
}
