package dev.margay.cachehierarchy.internal.coherence;

import dev.margay.cachehierarchy.internal.Cache;
import dev.margay.cachehierarchy.internal.CoherentCache;
import dev.margay.cachehierarchy.internal.CoherentCache.State;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;

/**
 * One core's L1 and the L2 that includes it. The directory sees the pair as one holder: a probe
 * acts on both as it arrives, and is answered after L2's latency.
 *
 * <p>An access is a READ of a line, with {@link Request#MODIFY} if it writes.
 */
public final class PrivateCaches {
  /** The {@link Request#replyTo} of L1's misses. */
  static final int FROM_L1 = 0;

  /** The {@link Request#replyTo} of a request that goes straight to L2. */
  public static final int BESIDE_L1 = 1;

  private final Engine engine;
  private final Fabric fabric;
  private final int core;
  private final int probeCycles;
  private final CoherentCache l1;
  private final CoherentCache l2;

  /** A fault that tests inject, to show that their checks would find it. */
  boolean ignoresInvalidations;

  PrivateCaches(Engine engine, Fabric fabric, int core, Cache first, Cache second, int l2Cycles) {
    this.engine = engine;
    this.fabric = fabric;
    this.core = core;
    probeCycles = l2Cycles;
    l1 = new CoherentCache(first, new FirstLevel()).attach();
    l2 = new CoherentCache(second, new SecondLevel()).attach();
  }

  /** Says where L1's answers go, and those to requests from beside it. Both must have room. */
  public void connect(Sink<Request> fromL1, Sink<Request> fromL2) {
    Sink<Request> fills = l1.cache().fills();
    l1.cache().connect(fromL1, l2.cache().requests());
    Outlet answers =
        (request, cycle) -> {
          if (request.replyTo == FROM_L1) {
            fills.push(request, cycle);
            return;
          }
          if (modifies(request)) {
            l1.invalidate(request.address);
          }
          fromL2.push(request, cycle);
        };
    Outlet misses =
        (request, cycle) -> {
          request.core = core;
          request.flags &= Request.MODIFY | Request.AHEAD;
          fabric.sendHome(Message.Type.GET, request.address, core, false, cycle).request = request;
        };
    l2.cache().connect(answers, misses);
  }

  public CoherentCache l1() {
    return l1;
  }

  public CoherentCache l2() {
    return l2;
  }

  void onGrant(Request request, long now) {
    l2.cache().fills().push(request, now);
  }

  void onInvalidate(long address, long now) {
    boolean dirty = !ignoresInvalidations && surrender(address, true) == State.MODIFIED;
    fabric.sendHome(Message.Type.ACK, address, core, dirty, now + probeCycles);
  }

  /** If the line has just been evicted, its PUT is ahead of the ACK, and the home supplies it. */
  void onForward(Request request, long now) {
    boolean takes = modifies(request);
    State had = surrender(request.address, takes);
    long leaves = now + probeCycles;
    if (had != State.INVALID) {
      fabric.transfers.increment();
      fabric.send(Message.Type.GRANT, request, core, request.core, true, leaves);
    }
    boolean writesBack = had == State.MODIFIED && !takes;
    fabric.sendHome(Message.Type.ACK, request.address, core, writesBack, leaves).supplied =
        had != State.INVALID;
  }

  private State surrender(long address, boolean wholly) {
    State first = wholly ? l1.invalidate(address) : l1.downgrade(address);
    State second = wholly ? l2.invalidate(address) : l2.downgrade(address);
    return first == State.MODIFIED ? first : second;
  }

  static boolean modifies(Request request) {
    return (request.flags & Request.MODIFY) != 0;
  }

  private final class FirstLevel implements CoherentCache.Protocol {
    /** A probe may have come since L2 answered. L1 keeps no more than L2 still has. */
    @Override
    public State onFill(Request fill) {
      return l2.stateOf(fill.address);
    }

    @Override
    public void onEviction(long address, boolean dirty, long now) {
      if (dirty) {
        l2.absorb(address);
      }
    }
  }

  private final class SecondLevel implements CoherentCache.Protocol {
    @Override
    public State onFill(Request fill) {
      fabric.sendHome(
          Message.Type.UNBLOCK, fill.address, core, false, engine.now() + Cache.MISS_CYCLES);
      return (fill.flags & Request.WRITABLE) != 0 ? State.EXCLUSIVE : State.SHARED;
    }

    /** A shared line whose upgrade is in flight stays with its MSHR, so its home is not told. */
    @Override
    public void onEviction(long address, boolean dirty, long now) {
      boolean data = l1.invalidate(address) == State.MODIFIED || dirty;
      if (!l2.awaits(address)) {
        fabric.sendHome(Message.Type.PUT, address, core, data, now + Cache.MISS_CYCLES);
      }
    }
  }
}
