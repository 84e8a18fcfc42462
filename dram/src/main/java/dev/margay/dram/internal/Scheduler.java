package dev.margay.dram.internal;

import static dev.margay.engine.internal.time.Times.earlier;
import static dev.margay.engine.internal.time.Times.ifBefore;
import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.internal.memory.Request;
import org.jspecify.annotations.Nullable;

/**
 * FR-FCFS, in DRAM clocks. Each bank works towards one request: a hit on its open row, or else its
 * oldest. That puts the bank in one of three sets, by the command that it needs next. Of the
 * commands that are legal in a clock, accesses go before activates and those before precharges;
 * among accesses or activates the oldest request wins.
 */
final class Scheduler {
  /** Later than any clock, with room to add timings. */
  static final long NEVER = Long.MAX_VALUE / 2;

  /** Takes each request when its bursts have been issued. For a write, {@code read} is null. */
  interface Completions {
    void complete(@Nullable Request read, long arrivalCycle, long dataEndClock);
  }

  private final DramClocks clocks;
  private final CommandBus bus;
  private final Devices devices;
  private final Bank[] banks;
  private final Turns turns;
  private final DramCounters counters;
  private final Completions completions;
  private final int queueEntries;

  /** Every clock before this one has been decided. */
  private long clock;

  private long refreshDue;
  private long wantAccess;
  private long wantActivate;
  private long wantPrecharge;

  // For each set, a clock before which none of its banks can go. Too early costs only a look.
  private long accessAt = NEVER;
  private long activateAt = NEVER;
  private long prechargeAt = NEVER;

  Scheduler(DramSettings settings, CommandBus bus, DramCounters counters, Completions completions) {
    this.bus = bus;
    this.counters = counters;
    this.completions = completions;
    clocks = new DramClocks(settings);
    devices = new Devices(settings, clocks, bus);
    banks = devices.banks;
    turns = new Turns(settings.controller());
    queueEntries = settings.controller().queueEntries();
    refreshDue = clocks.refi == 0 ? NEVER : clocks.refi;
  }

  int queuedReads() {
    return turns.reads();
  }

  int queuedWrites() {
    return turns.writes();
  }

  boolean hasRoom(int bank) {
    return banks[bank].queued < queueEntries;
  }

  /** It keeps no hold on a write. */
  void enqueue(Request request, boolean write, int bankIndex, long row, long arrivalCycle) {
    Bank bank = banks[bankIndex];
    bank.queue(write)
        .add(write ? null : request, clocks.burstsFor(request.bytes), row, arrivalCycle);
    bank.queued++;
    turns.onQueued(write);
    if (turns.turnIfDue()) {
      chooseAll();
    } else if (write == turns.writing()
        && (bank.chosen == RequestQueue.NONE || row == bank.openRow)) {
      choose(bank);
    }
  }

  /** A clock before which nothing queued can be accessed, or {@link #NEVER} if nothing is. */
  long nextAccessBound() {
    if ((wantAccess | wantActivate | wantPrecharge) == 0) {
      return NEVER;
    }
    long opened = earlier(activateAt, prechargeAt + clocks.rp) + clocks.rcd;
    return later(later(clock, devices.columnAt(turns.writing())), earlier(accessAt, opened));
  }

  /** Issues the commands of every clock before {@code limit}. */
  void runUntil(long limit) {
    while (true) {
      long next = later(clock, earlier(accessAt, earlier(activateAt, prechargeAt)));
      if (next < limit) {
        next = bus.slotFrom(next);
      }
      if (refreshDue <= next && refreshDue < limit) {
        refresh();
      } else if (next >= limit) {
        clock = later(clock, limit);
        return;
      } else {
        clock = next;
        if ((accessAt <= next && tryAccess())
            || (activateAt <= next && tryActivate())
            || (prechargeAt <= next && tryPrecharge())) {
          clock += clocks.command;
        }
      }
    }
  }

  private boolean tryAccess() {
    boolean write = turns.writing();
    long floor = devices.columnAt(write);
    long soonest = NEVER;
    long oldest = NEVER;
    for (long set = wantAccess; set != 0; set &= set - 1) {
      Bank bank = banks[Long.numberOfTrailingZeros(set)];
      long at = devices.columnAt(bank, write);
      soonest = earlier(soonest, at);
      oldest = earlier(oldest, rank(bank, at));
    }
    accessAt = later(floor, soonest);
    if (accessAt > clock) {
      return false;
    }
    access(banks[(int) oldest & (Long.SIZE - 1)], write);
    return true;
  }

  private void access(Bank bank, boolean write) {
    RequestQueue queue = bank.queue(write);
    Request read = write ? null : queue.request(bank.chosen);
    int bursts = queue.bursts(bank.chosen);
    counters.onAccess(bank, write, bursts);
    completions.complete(read, bank.chosenArrival, devices.access(bank, write, bursts, clock));
    queue.remove(bank.chosen);
    bank.queued--;
    turns.onServed();
    if (turns.turnIfDue()) {
      chooseAll();
    } else {
      choose(bank);
      accessAt = wantAccess == 0 ? NEVER : later(accessAt, devices.columnAt(write));
    }
  }

  private boolean tryActivate() {
    long soonest = NEVER;
    long oldest = NEVER;
    for (long set = wantActivate; set != 0; set &= set - 1) {
      Bank bank = banks[Long.numberOfTrailingZeros(set)];
      long at = devices.activateAt(bank);
      soonest = earlier(soonest, at);
      oldest = earlier(oldest, rank(bank, at));
    }
    activateAt = later(devices.activateAt(), soonest);
    if (activateAt > clock) {
      return false;
    }
    Bank bank = banks[(int) oldest & (Long.SIZE - 1)];
    devices.activate(bank, bank.queue(turns.writing()).row(bank.chosen), clock);
    counters.onActivate();
    wantActivate &= ~(1L << bank.index);
    activateAt = wantActivate == 0 ? NEVER : devices.activateAt();
    awaitAccess(bank);
    return true;
  }

  private boolean tryPrecharge() {
    long soonest = NEVER;
    for (long set = wantPrecharge; set != 0; set &= set - 1) {
      Bank bank = banks[Long.numberOfTrailingZeros(set)];
      if (bank.prechargeAt <= clock) {
        devices.precharge(bank, clock);
        wantPrecharge &= ~(1L << bank.index);
        prechargeAt = wantPrecharge == 0 ? NEVER : clock;
        awaitActivate(bank);
        return true;
      }
      soonest = earlier(soonest, bank.prechargeAt);
    }
    prechargeAt = soonest;
    return false;
  }

  private void refresh() {
    clock = devices.refresh(later(clock, refreshDue)) + clocks.command;
    refreshDue += clocks.refi;
    counters.onRefresh();
    chooseAll();
  }

  private void chooseAll() {
    accessAt = NEVER;
    activateAt = NEVER;
    prechargeAt = NEVER;
    for (Bank bank : banks) {
      choose(bank);
    }
  }

  private void choose(Bank bank) {
    long bit = 1L << bank.index;
    wantAccess &= ~bit;
    wantActivate &= ~bit;
    wantPrecharge &= ~bit;
    RequestQueue queue = bank.queue(turns.writing());
    int hit = queue.hit(bank.openRow);
    bank.chosen = hit != RequestQueue.NONE ? hit : queue.oldest();
    bank.chosenArrival = queue.arrival(bank.chosen);
    if (hit != RequestQueue.NONE) {
      awaitAccess(bank);
    } else if (bank.chosen == RequestQueue.NONE) {
      return;
    } else if (bank.openRow == Bank.CLOSED) {
      awaitActivate(bank);
    } else {
      wantPrecharge |= bit;
      prechargeAt = earlier(prechargeAt, bank.prechargeAt);
    }
  }

  private void awaitAccess(Bank bank) {
    boolean write = turns.writing();
    wantAccess |= 1L << bank.index;
    accessAt = earlier(accessAt, later(devices.columnAt(write), devices.columnAt(bank, write)));
  }

  private void awaitActivate(Bank bank) {
    wantActivate |= 1L << bank.index;
    activateAt = earlier(activateAt, later(devices.activateAt(), devices.activateAt(bank)));
  }

  /** Orders the banks that are ready by age, then number, ahead of all that are not. */
  private long rank(Bank bank, long readyAt) {
    return (bank.chosenArrival << 6) | bank.index | (ifBefore(clock, readyAt) & NEVER);
  }
}
