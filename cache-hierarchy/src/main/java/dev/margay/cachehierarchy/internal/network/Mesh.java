package dev.margay.cachehierarchy.internal.network;

import dev.margay.engine.Counter;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A two-dimensional mesh that routes along X and then along Y. A link moves one flit a cycle each
 * way, as does the exit of each router.
 *
 * <p>A packet books its whole journey when it is sent: on each link, each flit takes the first
 * cycle that is still free. So contention is exact to the flit, and costs no event at each hop.
 * Between two nodes, a packet never overtakes one that was sent before it and left no later.
 * Routers never refuse a packet, so senders must bound what they have in flight.
 */
public final class Mesh extends Component {
  // A router's links. West follows east, and north follows south.
  private static final int EAST = 0;
  private static final int SOUTH = 2;
  private static final int EXIT = 4;
  private static final int LINKS = 5;
  private static final int FIRST_HORIZON_CYCLES = 512;

  private final MeshSettings settings;
  private final int columns;
  private final int rows;
  private final int links;
  private final int[] columnOf;
  private final int[] rowOf;
  private final Counter packets;
  private final Counter flits;
  private final Counter flitHops;
  private final Counter waitCycles;

  /** The calendar covers this many cycles, a power of two, from {@link #firstWord} on. */
  private int horizon = FIRST_HORIZON_CYCLES;

  private long firstWord;

  /** For each 64 cycles and each link, the cycles that are booked. */
  private long[] booked;

  /** For each cycle, the packets that arrive in it, in the order of sending. */
  private @Nullable Packet[] firstDue = new Packet[horizon];

  private @Nullable Packet[] lastDue = new Packet[horizon];
  private int inFlight;

  /** The squarest mesh that has a router for each of {@code nodes}, which are numbered by rows. */
  public Mesh(Engine engine, int nodes, MeshSettings settings, Statistics statistics) {
    super(engine, "mesh");
    this.settings = settings;
    columns = (int) Math.ceil(Math.sqrt(nodes));
    rows = (nodes + columns - 1) / columns;
    links = columns * rows * LINKS;
    columnOf = IntStream.range(0, columns * rows).map(node -> node % columns).toArray();
    rowOf = IntStream.range(0, columns * rows).map(node -> node / columns).toArray();
    booked = new long[horizon / Long.SIZE * links];
    packets = statistics.counter("network.packets", "packets sent over the mesh");
    flits = statistics.counter("network.flits", "their flits, headers included");
    flitHops = statistics.counter("network.flit_hops", "links crossed, summed over flits");
    waitCycles = statistics.counter("network.wait_cycles", "cycles that packets lost to others");
  }

  /** The router for one of {@code count} devices that are spread over the top and bottom rows. */
  public int edgeNode(int index, int count) {
    int perRow = (count + 1) / 2;
    int column = (2 * (index / 2) + 1) * columns / (2 * perRow);
    return index % 2 == 0 ? column : (rows - 1) * columns + column;
  }

  /**
   * Sends a packet whose header leaves in {@code cycle}, which must be still to come. Alone on the
   * mesh, it arrives after {@code network.hop_cycles} for each hop and a cycle for each further
   * flit.
   */
  public void send(Packet packet, int from, int to, int dataBytes, long cycle) {
    forgetThePast();
    int length = dataBytes == 0 ? 1 : settings.flits(dataBytes);
    int east = columnOf[to] - columnOf[from];
    int south = rowOf[to] - rowOf[from];
    int hops = Math.abs(east) + Math.abs(south);
    long arrival = cycle;
    for (int flit = 0; flit < length; flit++) {
      arrival = book(to * LINKS + EXIT, cross(from, east, south, cycle));
    }
    packets.increment();
    flits.add(length);
    flitHops.add((long) length * hops);
    waitCycles.add(arrival - cycle - (long) hops * settings.hopCycles() - (length - 1));
    int slot = (int) arrival & (horizon - 1);
    Packet last = lastDue[slot];
    if (last == null) {
      firstDue[slot] = packet;
      wakeAt(arrival);
    } else {
      last.behind = packet;
    }
    packet.behind = null;
    lastDue[slot] = packet;
    inFlight++;
  }

  /** Takes a flit to its last router, and returns when it is there. */
  private long cross(int from, int east, int south, long cycle) {
    // One loop and no branches, since the host cannot predict a packet's way.
    int west = east >> (Integer.SIZE - 1);
    int north = south >> (Integer.SIZE - 1);
    int turn = Math.abs(east);
    int hops = turn + Math.abs(south);
    int firstAlong = from * LINKS + EAST - west;
    int firstAcross = (from + east) * LINKS + SOUTH - north;
    int stepAlong = (west | 1) * LINKS;
    int stepAcross = (north | 1) * columns * LINKS;
    long at = cycle;
    for (int hop = 0; hop < hops; hop++) {
      int along = (hop - turn) >> (Integer.SIZE - 1);
      int link =
          ((firstAlong + hop * stepAlong) & along)
              | ((firstAcross + (hop - turn) * stepAcross) & ~along);
      at = book(link, at) + settings.hopCycles();
    }
    return at;
  }

  private int indexOf(long word) {
    return ((int) word & ((horizon >>> 6) - 1)) * links;
  }

  /** Takes a link's first free cycle from {@code cycle} on. */
  private long book(int link, long cycle) {
    for (long at = cycle; ; at = (at | (Long.SIZE - 1)) + 1) {
      long word = at >>> 6;
      while (word - firstWord >= horizon >>> 6) {
        widen();
      }
      int index = indexOf(word) + link;
      long free = ~booked[index] & (-1L << at);
      if (free != 0) {
        booked[index] |= Long.lowestOneBit(free);
        return (word << 6) + Long.numberOfTrailingZeros(free);
      }
    }
  }

  private void forgetThePast() {
    long current = engine.now() >>> 6;
    for (long word = Math.max(firstWord, current - (horizon >>> 6)); word < current; word++) {
      Arrays.fill(booked, indexOf(word), indexOf(word) + links, 0);
    }
    firstWord = current;
  }

  private void widen() {
    int before = horizon;
    long[] oldBooked = booked;
    @Nullable Packet[] oldFirst = firstDue;
    @Nullable Packet[] oldLast = lastDue;
    horizon *= 2;
    booked = new long[2 * oldBooked.length];
    firstDue = new Packet[horizon];
    lastDue = new Packet[horizon];
    for (long cycle = firstWord << 6; cycle < (firstWord << 6) + before; cycle += Long.SIZE) {
      int from = (int) cycle & (before - 1);
      int to = (int) cycle & (horizon - 1);
      System.arraycopy(oldBooked, (from >>> 6) * links, booked, (to >>> 6) * links, links);
      System.arraycopy(oldFirst, from, firstDue, to, Long.SIZE);
      System.arraycopy(oldLast, from, lastDue, to, Long.SIZE);
    }
  }

  @Override
  protected void tick(long now) {
    int slot = (int) now & (horizon - 1);
    Packet packet = firstDue[slot];
    firstDue[slot] = null;
    lastDue[slot] = null;
    while (packet != null) {
      Packet next = packet.behind;
      inFlight--;
      engine.progress();
      packet.arrive(now);
      packet = next;
    }
  }

  @Override
  protected @Nullable String waitingFor() {
    return inFlight == 0 ? null : inFlight + " packets on their way";
  }
}
