package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.FORWARDED;
import static dev.margay.systems.internal.cpu.Instruction.LOAD;
import static dev.margay.systems.internal.cpu.Instruction.MISSED;
import static dev.margay.systems.internal.cpu.Instruction.TRANSLATED;
import static dev.margay.systems.internal.cpu.Instruction.WATCHED;
import static dev.margay.systems.internal.cpu.Window.UNKNOWN;

import dev.margay.cachehierarchy.internal.CoherentCache;
import dev.margay.cachehierarchy.internal.coherence.CoherentDesign;
import dev.margay.cachehierarchy.internal.coherence.Outlet;
import dev.margay.cachehierarchy.internal.coherence.PrivateCaches;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import org.jspecify.annotations.Nullable;

/**
 * Takes a core's loads, stores and atomics through the TLBs to L1. A hit is served on the spot;
 * only a miss becomes a request.
 *
 * <p>A load or a store whose cycle is near is looked up as soon as that cycle is known. If it hits,
 * it needs no tick. Atomics and whatever is watched wait for their cycles, so locks are exact.
 */
final class LoadStoreUnit {
  private static final int ALL_SECTORS = Request.allSectors(CoherentDesign.LINE_BYTES);

  // A token is an index, above two bits that say of what.
  private static final int KIND_BITS = 2;
  private static final int SLOT = 0;
  private static final int STORE = 1;
  private static final int UNIT = 2;
  private static final int WALK = 3;

  final StoreQueue stores;
  final Mmu mmu;
  private final Engine engine;
  private final CoreDesign design;
  private final Window window;
  private final RequestPool pool;
  private final CpuCounters counters;

  /** Describes each access to L1. It is of another pool, since it is never given back. */
  private final Request probe = new RequestPool().take(Request.Kind.READ);

  private final Port<Request> answers;
  private final Port<Request> entries;
  private final Calendar loadPorts;

  /** The slots of loads and atomics, by the cycle in which they go to the cache. */
  private final Agenda accesses = new Agenda();

  private final int l1Cycles;
  private int lookaheadCycles;

  @SuppressWarnings("NullAway.Init") // Set by connect: the caches are built after the cores.
  private CoherentCache l1;

  @SuppressWarnings("NullAway.Init")
  private Port<Request> l2;

  private @Nullable LoadWatcher watcher;
  private L2Port.@Nullable Client client;

  LoadStoreUnit(Engine engine, CoreDesign design, Component core, Window window) {
    this.engine = engine;
    this.design = design;
    this.window = window;
    pool = design.pool();
    counters = design.counters();
    stores = new StoreQueue(design.cpu().storeQueue());
    mmu = new Mmu(design.tlb(), counters, this::readPageTable, this::onWalked);
    answers = new Port<>(core, design.cpu().loadQueue() + design.cpu().storeQueue());
    entries = new Port<>(core, 1);
    loadPorts = new Calendar(design.cpu().loadPorts());
    l1Cycles = design.l1Cycles();
  }

  void connect(PrivateCaches caches, @Nullable LoadWatcher loadWatcher) {
    l1 = caches.l1();
    l2 = caches.l2().cache().requests();
    watcher = loadWatcher;
    // A prefetcher learns from the order of hits and misses.
    lookaheadCycles = loadWatcher == null ? design.cpu().lookaheadCycles() : 0;
    // The core learns of an answer before its data arrive, in time to wake what depends on it.
    Outlet fromL1 = (answer, cycle) -> answers.push(answer, cycle - l1Cycles + 1);
    caches.connect(fromL1, (Outlet) this::onL2Answer);
  }

  /** Takes in the answers, and makes the accesses that are due. */
  void step(long now) {
    for (Request answer = answers.peek(now); answer != null; answer = answers.peek(now)) {
      answers.pop();
      int index = answer.token >>> KIND_BITS;
      if (kindOf(answer.token) == SLOT) {
        complete(index, now + l1Cycles - 1);
      } else {
        stores.at(index).readyAt = now;
      }
      pool.release(answer);
    }
    Request entry = entries.peek(now);
    if (entry != null) {
      entries.pop();
      pool.release(entry);
      mmu.onEntry();
    }
    while (accesses.nextCycle() <= now) {
      start((int) accesses.take(), now);
    }
    moveStores(now);
  }

  /** The next cycle in which it has something to do that no port will wake the core for. */
  long nextCycle() {
    return Math.min(accesses.nextCycle(), stores.nextSendAt());
  }

  /** Gives a load or an atomic the first free port from {@code earliest} on. */
  void schedule(int slot, long earliest, long now) {
    long cycle = loadPorts.book(earliest, now);
    long word = window.word(slot);
    if (Instruction.is(word, FORWARDED)) {
      counters.forwardedLoads.increment();
      window.complete(slot, cycle + l1Cycles);
      return;
    }
    long address = window.address(slot);
    if (Instruction.kind(word) == LOAD && translatesAhead(word, address, cycle - now)) {
      if (hits(address, word, 0)) {
        window.complete(slot, cycle + l1Cycles);
        return;
      }
      window.mark(slot, TRANSLATED);
    }
    window.setStartAt(slot, cycle);
    accesses.add(cycle, slot);
  }

  /** Sends the retired stores that are due or hit, and times the leaving of those that it can. */
  void moveStores(long now) {
    for (long cycle = stores.nextSendAt(); cycle != UNKNOWN; cycle = stores.nextSendAt()) {
      StoreQueue.Entry store = stores.nextToSend();
      if (cycle <= now) {
        send(store, now);
      } else if (store.lookedAhead) {
        break;
      } else {
        sendAhead(store, cycle, now);
      }
    }
    while (stores.mayLeave()) {
      StoreQueue.Entry store = stores.leave();
      if (Instruction.is(store.word, WATCHED)) {
        window.notices.add(stores.lastLeftAt(), store.handle);
      }
    }
  }

  private boolean translatesAhead(long word, long address, long cycles) {
    return cycles <= lookaheadCycles
        && !Instruction.is(word, WATCHED)
        && mmu.translatesAtOnce(address);
  }

  private void start(int slot, long now) {
    long word = window.word(slot);
    long address = window.address(slot);
    int token = slot << KIND_BITS | SLOT;
    int delay = Instruction.is(word, TRANSLATED) ? 0 : translate(address, token);
    if (delay != 0) {
      window.mark(slot, TRANSLATED | MISSED);
      if (delay != Mmu.MISS) {
        accesses.add(loadPorts.book(now + delay, now), slot);
      }
      return;
    }
    boolean hit = hits(address, word, Instruction.kind(word) == LOAD ? 0 : Request.MODIFY);
    if (hit) {
      complete(slot, now + l1Cycles);
    } else {
      window.mark(slot, MISSED);
      miss(token, now);
    }
    if (watcher != null) {
      watcher.show(address, Instruction.operand(word), hit, now);
    }
  }

  private void complete(int slot, long dataAt) {
    boolean atomic = Instruction.kind(window.word(slot)) != LOAD;
    window.complete(slot, dataAt + (atomic ? design.cpu().atomicCycles() : 0));
  }

  private void sendAhead(StoreQueue.Entry store, long cycle, long now) {
    store.lookedAhead = true;
    if (translatesAhead(store.word, store.address, cycle - now)) {
      store.word |= TRANSLATED;
      if (hits(store.address, store.word, Request.MODIFY)) {
        stores.send(cycle, true);
      }
    }
  }

  private void send(StoreQueue.Entry store, long now) {
    int token = store.index << KIND_BITS | STORE;
    int delay = Instruction.is(store.word, TRANSLATED) ? 0 : translate(store.address, token);
    store.word |= TRANSLATED;
    if (delay != 0) {
      store.readyAt = delay == Mmu.MISS ? UNKNOWN : now + delay;
      return;
    }
    boolean hit = hits(store.address, store.word, Request.MODIFY);
    if (!hit) {
      miss(token, now);
    }
    stores.send(now, hit);
  }

  private int translate(long address, int token) {
    int delay = mmu.translate(address);
    if (delay == Mmu.MISS) {
      mmu.walk(address, token);
    }
    return delay;
  }

  /** Performs an access if it hits. */
  private boolean hits(long address, long word, int flags) {
    describe(probe, address, Instruction.operand(word), flags);
    return l1.hit(probe);
  }

  /** Sends the access that has just failed to hit. */
  private void miss(int token, long now) {
    Request miss = pool.take(Request.Kind.READ);
    miss.copyAccess(probe);
    miss.token = token;
    l1.cache().requests().push(miss, now);
  }

  private void onWalked(int token) {
    int index = token >>> KIND_BITS;
    long now = engine.now();
    if (kindOf(token) == SLOT) {
      mmu.fillL1(window.address(index));
      accesses.add(loadPorts.book(now, now), index);
    } else if (kindOf(token) == STORE) {
      mmu.fillL1(stores.at(index).address);
      stores.at(index).readyAt = now;
    } else if (client != null) {
      client.onTranslated(index, now + 1 + design.tlb().exceptionCycles());
    }
  }

  void serve(L2Port.Client unit) {
    client = unit;
  }

  void walkForUnit(long address, int token) {
    mmu.walk(address, unitToken(token));
  }

  void accessForUnit(long address, int flags, int token) {
    mmu.touchL2(address);
    l2.push(besideL1(address, flags, unitToken(token)), engine.now() + 1);
  }

  boolean l2Admits(Component sender) {
    return l2.admits(sender);
  }

  /** The walker has a place of its own in L2's queue. */
  private void readPageTable(long address) {
    l2.overfill(besideL1(address, 0, WALK), engine.now() + 1);
  }

  private void onL2Answer(Request answer, long cycle) {
    if (kindOf(answer.token) == WALK) {
      entries.push(answer, cycle);
      return;
    }
    if (answer.missedLevels > 0 && (answer.flags & Request.AHEAD) == 0) {
      counters.unitMisses.increment();
    }
    if (client != null) {
      client.onDone(answer.token >>> KIND_BITS, cycle);
    }
    pool.release(answer);
  }

  private Request besideL1(long address, int flags, int token) {
    Request request = pool.take(Request.Kind.READ);
    describe(request, address, 0, flags);
    request.replyTo = PrivateCaches.BESIDE_L1;
    request.token = token;
    return request;
  }

  private static void describe(Request request, long address, int pc, int flags) {
    request.address = address & -CoherentDesign.LINE_BYTES;
    request.sectors = ALL_SECTORS;
    request.pc = pc;
    request.flags = flags;
  }

  private static int unitToken(int token) {
    if (token >>> (Integer.SIZE - KIND_BITS) != 0) {
      throw new IllegalArgumentException("the token " + token + " is not from 0 to 2^30 - 1");
    }
    return token << KIND_BITS | UNIT;
  }

  private static int kindOf(int token) {
    return token & ((1 << KIND_BITS) - 1);
  }
}
