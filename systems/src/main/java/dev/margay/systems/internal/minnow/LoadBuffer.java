package dev.margay.systems.internal.minnow;

import dev.margay.engine.internal.time.Component;
import dev.margay.systems.internal.cpu.Core;
import dev.margay.systems.internal.cpu.L2Port;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;

/**
 * An engine's accesses in flight, and its prefetch credits. One entry is set aside for the
 * worklist. An access that misses in the TLB keeps its entry while the core walks the page table.
 */
final class LoadBuffer implements L2Port.Client {
  /** What an entry holds. */
  enum Access {
    PREFETCH,
    READ,
    WRITE
  }

  static final int NO_ANSWER = -1;

  private static final int WORKLIST_ENTRY = 0;

  private static final int ENTRY_BITS = 16;

  private final Component engine;
  private final L2Port l2;
  private final EngineCounters counters;
  private final int wakeUpLatency;
  private final long[] addresses;

  /**
   * The instructions that led to each access. It is sent as they start, so they delay its answer.
   */
  private final int[] leadCycles;

  private final IntArrayList free = new IntArrayList();
  private final LongHeapPriorityQueue answers = new LongHeapPriorityQueue();
  private final LongHeapPriorityQueue translations = new LongHeapPriorityQueue();
  private final Access[] kinds;
  private boolean worklistEntryTaken;
  private int credits;

  LoadBuffer(Component engine, Core core, MinnowSettings settings, EngineCounters counters) {
    this.engine = engine;
    this.counters = counters;
    wakeUpLatency = settings.wakeUpLatency();
    credits = settings.credits();
    addresses = new long[settings.loadBuffer()];
    kinds = new Access[settings.loadBuffer()];
    leadCycles = new int[settings.loadBuffer()];
    for (int entry = settings.loadBuffer() - 1; entry > WORKLIST_ENTRY; entry--) {
      free.add(entry);
    }
    l2 = core.openL2(this);
  }

  boolean admitsWorklist() {
    return (!worklistEntryTaken || !free.isEmpty()) && admits();
  }

  boolean admitsPrefetch() {
    return credits > 0 && !free.isEmpty() && admits();
  }

  /** For the worklist. Gives the entry by which the answer will be known. */
  int access(boolean writes, long address, int instructions) {
    int entry = worklistEntryTaken ? free.popInt() : WORKLIST_ENTRY;
    start(entry, writes ? Access.WRITE : Access.READ, address, instructions);
    worklistEntryTaken = true;
    return entry;
  }

  /** Spends a credit, and gives the entry by which the answer will be known. */
  int prefetch(long address, int instructions) {
    credits--;
    counters.prefetches.increment();
    int entry = free.popInt();
    start(entry, Access.PREFETCH, address, instructions);
    return entry;
  }

  /** Sends the accesses whose pages the core has found. */
  void resend(long now) {
    while (isDue(translations, now) && admits()) {
      send(entry(translations.dequeueLong()));
    }
  }

  /** Frees and gives an entry whose threadlet may run again, or {@link #NO_ANSWER}. */
  int nextAnswer(long now) {
    if (!isDue(answers, now)) {
      return NO_ANSWER;
    }
    int entry = entry(answers.dequeueLong());
    if (entry == WORKLIST_ENTRY) {
      worklistEntryTaken = false;
    } else {
      free.add(entry);
    }
    return entry;
  }

  Access kind(int entry) {
    return kinds[entry];
  }

  int credits() {
    return credits;
  }

  @Override
  public void onDone(int entry, long cycle) {
    expect(answers, entry, cycle + wakeUpLatency + leadCycles[entry]);
  }

  @Override
  public void onTranslated(int entry, long cycle) {
    expect(translations, entry, cycle);
  }

  @Override
  public void onCredit() {
    if (credits++ == 0) {
      engine.wake();
    }
  }

  private boolean admits() {
    return l2.admits(engine);
  }

  private void start(int entry, Access kind, long address, int instructions) {
    kinds[entry] = kind;
    addresses[entry] = address;
    leadCycles[entry] = instructions;
    if (l2.translates(address)) {
      send(entry);
    } else {
      counters.tlbMisses.increment();
      l2.handMissToCore(address, entry);
    }
  }

  private void send(int entry) {
    counters.accesses.increment();
    switch (kinds[entry]) {
      case PREFETCH -> l2.prefetch(addresses[entry], entry);
      case READ -> l2.read(addresses[entry], entry);
      case WRITE -> l2.write(addresses[entry], entry);
    }
  }

  private void expect(LongHeapPriorityQueue events, int entry, long cycle) {
    events.enqueue(cycle << ENTRY_BITS | entry);
    engine.wakeAt(cycle);
  }

  private static boolean isDue(LongHeapPriorityQueue events, long now) {
    return !events.isEmpty() && events.firstLong() >>> ENTRY_BITS <= now;
  }

  private static int entry(long event) {
    return (int) event & ((1 << ENTRY_BITS) - 1);
  }
}
