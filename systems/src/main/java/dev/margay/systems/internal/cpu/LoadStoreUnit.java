package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.FORWARDED;
import static dev.margay.systems.internal.cpu.Instruction.LOAD;
import static dev.margay.systems.internal.cpu.Instruction.MISSED;
import static dev.margay.systems.internal.cpu.Instruction.TRANSLATED;
import static dev.margay.systems.internal.cpu.Instruction.WATCHED;
import static dev.margay.systems.internal.cpu.Window.UNKNOWN;

import dev.margay.cachehierarchy.internal.CoherentCache;
import dev.margay.engine.internal.memory.Outlet;
import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes a core's loads, stores and atomics through the TLBs to L1. A hit is served on the spot;
 * only a miss becomes a request.
 *
 * <p>A load or a store whose cycle is near is looked up as soon as that cycle is known. If it hits,
 * it needs no tick. Atomics and whatever is watched wait for their cycles, so locks are exact.
 */
final class LoadStoreUnit {
  // A token is an index, above a bit that says of what.
  private static final int SLOT = 0;
  private static final int STORE = 1;

  final StoreQueue stores;
  private final Mmu mmu;
  private final IntConsumer onWalked = this::onWalked;
  private final Engine engine;
  private final CoreDesign design;
  private final Window window;
  private final RequestPool pool;
  private final CpuCounters counters;

  /** Describes each access to L1. It is of another pool, since it is never given back. */
  private final Request probe = new RequestPool().take(Request.Kind.READ);

  private final Port<Request> answers;
  private final Calendar loadPorts;

  /** The slots of loads and atomics, by the cycle in which they go to the cache. */
  private final Agenda accesses = new Agenda();

  private final int l1Cycles;
  private int lookaheadCycles;

  @SuppressWarnings("NullAway.Init") // Set by connect: the caches are built after the cores.
  private CoherentCache l1;

  private @Nullable LoadWatcher watcher;

  LoadStoreUnit(Engine engine, CoreDesign design, Component core, Window window, Mmu mmu) {
    this.engine = engine;
    this.design = design;
    this.window = window;
    pool = design.pool();
    counters = design.counters();
    stores = new StoreQueue(design.cpu().storeQueue());
    this.mmu = mmu;
    answers = new Port<>(core, design.cpu().loadQueue() + design.cpu().storeQueue());
    loadPorts = new Calendar(design.cpu().loadPorts());
    l1Cycles = design.l1Cycles();
  }

  /** Gives the sink for L1's answers. */
  Outlet connect(CoherentCache cache, @Nullable LoadWatcher loadWatcher) {
    l1 = cache;
    watcher = loadWatcher;
    // A prefetcher learns from the order of hits and misses.
    lookaheadCycles = loadWatcher == null ? design.cpu().lookaheadCycles() : 0;
    // The core learns of an answer before its data arrive, in time to wake what depends on it.
    return (answer, cycle) -> answers.push(answer, cycle - l1Cycles + 1);
  }

  /** Takes in the answers, and makes the accesses that are due. */
  void step(long now) {
    for (Request answer = answers.peek(now); answer != null; answer = answers.peek(now)) {
      answers.pop();
      int index = answer.token >>> 1;
      if ((answer.token & 1) == SLOT) {
        complete(index, now + l1Cycles - 1);
      } else {
        stores.at(index).readyAt = now;
      }
      pool.release(answer);
    }
    mmu.step(now);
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
      if (hits(address, 0)) {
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
    int token = slot << 1 | SLOT;
    int delay = Instruction.is(word, TRANSLATED) ? 0 : translate(address, token);
    if (delay != 0) {
      window.mark(slot, TRANSLATED | MISSED);
      if (delay != Mmu.MISS) {
        accesses.add(loadPorts.book(now + delay, now), slot);
      }
      return;
    }
    boolean hit = hits(address, Instruction.kind(word) == LOAD ? 0 : Request.MODIFY);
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
      if (hits(store.address, Request.MODIFY)) {
        stores.send(cycle, true);
      }
    }
  }

  private void send(StoreQueue.Entry store, long now) {
    int token = store.index << 1 | STORE;
    int delay = Instruction.is(store.word, TRANSLATED) ? 0 : translate(store.address, token);
    store.word |= TRANSLATED;
    if (delay != 0) {
      store.readyAt = delay == Mmu.MISS ? UNKNOWN : now + delay;
      return;
    }
    boolean hit = hits(store.address, Request.MODIFY);
    if (!hit) {
      miss(token, now);
    }
    stores.send(now, hit);
  }

  private int translate(long address, int token) {
    int delay = mmu.translate(address);
    if (delay == Mmu.MISS) {
      mmu.walk(address, onWalked, token);
    }
    return delay;
  }

  /** Performs an access if it hits. */
  private boolean hits(long address, int flags) {
    CoreDesign.describe(probe, address, flags);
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
    int index = token >>> 1;
    long now = engine.now();
    if ((token & 1) == SLOT) {
      mmu.fillL1(window.address(index));
      accesses.add(loadPorts.book(now, now), index);
    } else {
      mmu.fillL1(stores.at(index).address);
      stores.at(index).readyAt = now;
    }
  }
}
