package dev.margay.systems.internal.cpu;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;

/**
 * A core's two TLBs and its page walker, which serves misses one at a time and in order. Pages map
 * to themselves, so only the time of translation is modelled.
 */
final class Mmu {
  /** From {@link #translate}: the page table must be walked. */
  static final int MISS = -1;

  /** Each level of the table is an array, far above the program's addresses. */
  private static final int TABLE_SHIFT = 48;

  private static final int LEVEL_BITS = 9;
  private static final int ENTRY_BYTES = 8;

  private final TlbSettings settings;
  private final CpuCounters counters;
  private final int pageShift;
  private final Tlb l1;
  private final Tlb l2;
  private final LongConsumer reader;
  private final IntConsumer listener;
  private final LongArrayFIFOQueue pages = new LongArrayFIFOQueue();
  private final IntArrayFIFOQueue tokens = new IntArrayFIFOQueue();
  private int levelsLeft;

  /**
   * Builds empty TLBs.
   *
   * @param reader reads a page-table entry, and later calls {@link #onEntry}
   * @param listener is given the token of each walk that has ended
   */
  Mmu(TlbSettings settings, CpuCounters counters, LongConsumer reader, IntConsumer listener) {
    this.settings = settings;
    this.counters = counters;
    this.reader = reader;
    this.listener = listener;
    pageShift = Integer.numberOfTrailingZeros(settings.pageSize());
    l1 = new Tlb(settings.l1Entries(), settings.l1Ways());
    l2 = new Tlb(settings.l2Entries(), settings.l2Ways());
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

  void walk(long address, int token) {
    pages.enqueue(address >>> pageShift);
    tokens.enqueue(token);
    if (pages.size() == 1) {
      start();
    }
  }

  void onEntry() {
    if (levelsLeft > 0) {
      readEntry();
      return;
    }
    l2.insert(pages.firstLong());
    while (!pages.isEmpty() && l2.holds(pages.firstLong())) {
      pages.dequeueLong();
      listener.accept(tokens.dequeueInt());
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
    reader.accept(table + (pages.firstLong() >>> (LEVEL_BITS * levelsLeft)) * ENTRY_BYTES);
  }
}
