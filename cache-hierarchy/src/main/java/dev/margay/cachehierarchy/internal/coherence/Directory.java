package dev.margay.cachehierarchy.internal.coherence;

import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.CoherentCache;
import dev.margay.cachehierarchy.internal.CoherentCache.State;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The home of one L3 bank's lines: which cores hold each, exactly. It is part of the bank's tags,
 * so every request takes a look-up there, and a line that L3 evicts is recalled from the cores.
 *
 * <p>A transaction lasts until the requester has the line and every probe is answered. Reads of a
 * shared line overlap; any other has the line to itself. Requests wait in order, each in a place
 * that its MSHR reserves. Probes and answers never wait, so every transaction ends.
 */
final class Directory implements CoherentCache.Protocol {
  /** A line that some core holds or wants. */
  static final class Entry {
    long holders;

    /** Whether the one holder may write. */
    boolean owned;

    private long address;
    private boolean evicted;
    private int acksDue;
    private int unblocksDue;
    private boolean lookingUp;
    private boolean grantHasData;

    /** The request that the home itself must still grant, once the probes are answered. */
    private @Nullable Request granting;

    private @Nullable Request firstWaiting;
    private @Nullable Request lastWaiting;

    boolean isBusy() {
      return lookingUp || acksDue > 0 || unblocksDue > 0;
    }

    private boolean admits(Request request) {
      return !lookingUp
          && acksDue == 0
          && (unblocksDue == 0 || !(owned || evicted || PrivateCaches.modifies(request)));
    }
  }

  private final Engine engine;
  private final Fabric fabric;
  private final int node;
  private final CoherentCache l3;
  private final Long2ObjectOpenHashMap<Entry> entries = new Long2ObjectOpenHashMap<>();
  private final ArrayDeque<Entry> spare = new ArrayDeque<>();

  Directory(Engine engine, Fabric fabric, int node, Cache bank, Sink<Request> memory) {
    this.engine = engine;
    this.fabric = fabric;
    this.node = node;
    l3 = new CoherentCache(bank, this).attach();
    bank.connect((Outlet) this::serve, memory);
  }

  CoherentCache l3() {
    return l3;
  }

  @Nullable Entry entryOf(long address) {
    return entries.get(address);
  }

  void onGet(Request request, long now) {
    Entry entry = entries.get(request.address);
    if (entry == null) {
      entry = spare.isEmpty() ? new Entry() : spare.pop();
      entry.address = request.address;
      entries.put(request.address, entry);
    }
    request.next = null;
    if (entry.lastWaiting == null) {
      entry.firstWaiting = request;
    } else {
      entry.lastWaiting.next = request;
    }
    entry.lastWaiting = request;
    advance(entry, now);
    fabric.queued.add(entry.firstWaiting == null ? 0 : 1);
  }

  /** The bank has the line, and its tags can be acted on in {@code cycle}. */
  private void serve(Request request, long cycle) {
    Entry entry = entries.get(request.address);
    long requester = 1L << request.core;
    long others = entry.holders & ~requester;
    boolean exclusive = PrivateCaches.modifies(request) || others == 0;
    entry.granting = request;
    entry.grantHasData = (entry.holders & requester) == 0;
    entry.lookingUp = false;
    entry.unblocksDue++;
    if (entry.owned) {
      entry.acksDue = 1;
      fabric.send(
          Message.Type.FORWARD, request, node, Long.numberOfTrailingZeros(others), false, cycle);
    } else if (exclusive) {
      invalidate(entry, others, cycle);
    }
    request.flags |= exclusive ? Request.WRITABLE : 0;
    entry.holders = exclusive ? requester : entry.holders | requester;
    entry.owned = exclusive;
    grantIfReady(entry, cycle);
    advance(entry, engine.now() + 1);
  }

  void onAck(Message ack, long now) {
    Entry entry = entries.get(ack.address);
    save(ack, now);
    entry.acksDue--;
    if (ack.supplied) {
      entry.granting = null;
    }
    grantIfReady(entry, now + 1);
    advance(entry, now);
  }

  void onUnblock(long address, long now) {
    Entry entry = entries.get(address);
    entry.unblocksDue--;
    advance(entry, now);
  }

  /** It takes effect at once, also within a transaction that has already removed its sender. */
  void onPut(Message put, long now) {
    save(put, now);
    Entry entry = entries.get(put.address);
    if (entry != null) {
      entry.holders &= ~(1L << put.from);
      entry.owned &= entry.holders != 0;
      advance(entry, now);
    }
  }

  void onMemoryAnswer(Request request, long now) {
    l3.cache().fills().push(request, now);
  }

  @Override
  public State onFill(Request fill) {
    return State.EXCLUSIVE;
  }

  @Override
  public void onEviction(long address, boolean dirty, long now) {
    if (dirty) {
      fabric.memory.writeBack(address, node, now + 1);
    }
    Entry entry = entries.get(address);
    if (entry != null) {
      entry.evicted = true;
      if (!entry.isBusy()) {
        recall(entry, now);
      }
    }
  }

  private void save(Message message, long now) {
    if (message.hasData && !l3.absorb(message.address)) {
      fabric.memory.writeBack(message.address, node, now + 1);
    }
  }

  private void invalidate(Entry entry, long cores, long cycle) {
    entry.acksDue = Long.bitCount(cores);
    for (long rest = cores; rest != 0; rest &= rest - 1) {
      int core = Long.numberOfTrailingZeros(rest);
      fabric.send(Message.Type.INVALIDATE, entry.address, node, core, false, cycle);
    }
  }

  private void grantIfReady(Entry entry, long cycle) {
    Request request = entry.granting;
    if (request != null && entry.acksDue == 0) {
      entry.granting = null;
      fabric.send(Message.Type.GRANT, request, node, request.core, entry.grantHasData, cycle);
    }
  }

  /** Starts the line's next transaction, or forgets a line that nobody holds or wants. */
  private void advance(Entry entry, long cycle) {
    if (entry.evicted && !entry.isBusy()) {
      entry.evicted = false;
      if (entry.holders != 0 && l3.stateOf(entry.address) == State.INVALID) {
        recall(entry, cycle);
      }
    }
    Request request = entry.firstWaiting;
    if (request != null && entry.admits(request)) {
      entry.firstWaiting = request.next;
      entry.lastWaiting = request.next == null ? null : entry.lastWaiting;
      entry.lookingUp = true;
      l3.cache().requests().push(request, cycle);
    } else if (entry.holders == 0 && !entry.isBusy()) {
      entries.remove(entry.address);
      spare.push(entry);
    }
  }

  private void recall(Entry entry, long now) {
    fabric.recalls.increment();
    invalidate(entry, entry.holders, now + 1);
    entry.holders = 0;
    entry.owned = false;
  }
}
