package dev.margay.systems.internal.cpu;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.ArrayDeque;
import java.util.function.IntConsumer;

/**
 * A core's two TLBs and its page walker, which serves misses one at a time and in order. Pages map
 * to themselves, so only the time of translation is modelled.
 */
final class Mmu {
  /** From {@link #translate}: the page table must be walked. */
  static final int MISS = -1;

  /** The token of the walker's reads, which no unit has. */
  static final int WALKER = -1;

  /** Each level of the table is an array, far above the program's addresses. */
  private static final int TABLE_SHIFT = 48;

  private static final int LEVEL_BITS = 9;
  private static final int ENTRY_BYTES = 8;

  private final TlbSettings settings;
  private final CpuCounters counters;
  private final int pageShift;
  private final Tlb l1;
  private final Tlb l2;
  private final CoreDesign design;
  private final Engine engine;
  private final Port<Request> entries;
  private final LongArrayFIFOQueue pages = new LongArrayFIFOQueue();
  private final IntArrayFIFOQueue tokens = new IntArrayFIFOQueue();
  private final ArrayDeque<IntConsumer> listeners = new ArrayDeque<>();
  private int levelsLeft;

  @SuppressWarnings("NullAway.Init") // Set by connect: the caches are built after the cores.
  private Port<Request> cache;

  Mmu(Engine engine, CoreDesign design, Component core) {
    this.engine = engine;
    this.design = design;
    settings = design.tlb();
    counters = design.counters();
    entries = new Port<>(core, 1);
    pageShift = Integer.numberOfTrailingZeros(settings.pageSize());
    l1 = new Tlb(settings.l1Entries(), settings.l1Ways());
    l2 = new Tlb(settings.l2Entries(), settings.l2Ways());
  }

  /** The walker reads the page table through this queue of L2. */
  void connect(Port<Request> requests) {
    cache = requests;
  }

  /** The cycles that translation adds to a core's access, or {@link #MISS}. */
  int translate(long address) {
    if (!settings.enabled()) {
      return 0;
    }
    long page = address >>> pageShift;
    counters.tlbAccesses.increment();
    if (l1.use(page)) {
      return 0;
    }
    counters.tlbL1Misses.increment();
    if (!l2.use(page)) {
      return MISS;
    }
    l1.insert(page);
    return settings.l2Cycles();
  }

  /** Translates an address if that takes no time, and otherwise changes nothing. */
  boolean translatesAtOnce(long address) {
    if (!settings.enabled()) {
      return true;
    }
    boolean hit = l1.use(address >>> pageShift);
    counters.tlbAccesses.add(hit ? 1 : 0);
    return hit;
  }

  /** Whether the L2 TLB holds the page. It changes nothing, so a unit may ask again and again. */
  boolean inL2(long address) {
    return !settings.enabled() || l2.holds(address >>> pageShift);
  }

  /** Keeps a page recent in the L2 TLB. */
  void touchL2(long address) {
    l2.use(address >>> pageShift);
  }

  /** Completes a core's miss, once its walk has ended. */
  void fillL1(long address) {
    l1.insert(address >>> pageShift);
  }

  /** {@code listener} is given the token when the walk has ended. */
  void walk(long address, IntConsumer listener, int token) {
    listeners.add(listener);
    pages.enqueue(address >>> pageShift);
    tokens.enqueue(token);
    if (pages.size() == 1) {
      start();
    }
  }

  void onAnswer(Request entry, long cycle) {
    entries.push(entry, cycle);
  }

  /** Goes on with the walk, if its entry has come. */
  void step(long now) {
    Request entry = entries.peek(now);
    if (entry != null) {
      entries.pop();
      design.pool().release(entry);
      onEntry();
    }
  }

  private void onEntry() {
    if (levelsLeft > 0) {
      readEntry();
      return;
    }
    l2.insert(pages.firstLong());
    while (!pages.isEmpty() && l2.holds(pages.firstLong())) {
      pages.dequeueLong();
      listeners.remove().accept(tokens.dequeueInt());
    }
    if (!pages.isEmpty()) {
      start();
    }
  }

  private void start() {
    counters.tlbWalks.increment();
    levelsLeft = settings.walkLoads();
    readEntry();
  }

  private void readEntry() {
    long table = (long) levelsLeft << TABLE_SHIFT;
    levelsLeft--;
    long address = table + (pages.firstLong() >>> (LEVEL_BITS * levelsLeft)) * ENTRY_BYTES;
    // The walker has a place of its own in L2's queue.
    cache.overfill(design.besideL1(address, 0, WALKER), engine.now() + 1);
  }
}
