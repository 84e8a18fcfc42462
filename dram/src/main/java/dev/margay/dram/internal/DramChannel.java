package dev.margay.dram.internal;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.stats.Statistics;
import dev.margay.engine.internal.time.ClockDomain;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Port;
import dev.margay.engine.internal.time.Sink;
import org.jspecify.annotations.Nullable;

/**
 * One DRAM channel with its controller. Reads and fetches are answered with the same request, in
 * the order of their data; writes and write-backs go back to the pool.
 *
 * <p>Only an access is visible from outside, so the channel sleeps until a request arrives or an
 * access might be due, and then catches up on the row commands of the clocks between.
 */
public final class DramChannel extends Component {
  private static final long ASLEEP = Long.MAX_VALUE;
  private static final int NO_BANK = -1;

  private final ClockDomain domain;
  private final AddressMap addresses;
  private final CommandBus bus;
  private final DramCounters counters;
  private final Scheduler scheduler;
  private final Port<Request> input;
  private final RequestPool pool;
  private final Sink<Request> answers;
  private final int extraCycles;
  private long dueCycle = ASLEEP;
  private long lastDataCycle = -1;

  /** The bank whose full queue holds up the input, and the row that is wanted there. */
  private int fullBank = NO_BANK;

  private long blockedRow;

  /**
   * Builds an idle channel with every row closed.
   *
   * @param answers must have room for every read that is sent to this channel
   * @param extraCycles the controller's fixed pipeline, added to every answer
   */
  public DramChannel(
      Engine engine,
      String name,
      DramSettings settings,
      double engineHertz,
      RequestPool pool,
      Statistics statistics,
      Sink<Request> answers,
      int extraCycles) {
    super(engine, name);
    this.pool = pool;
    this.answers = answers;
    this.extraCycles = extraCycles;
    domain = new ClockDomain(settings.clockHertz(), engineHertz);
    addresses = new AddressMap(settings);
    bus = new CommandBus(new DramClocks(settings));
    counters = new DramCounters(statistics, settings.geometry().burstBytes());
    scheduler = new Scheduler(settings, bus, counters, this::complete);
    input = new Port<>(this, settings.controller().inputEntries());
  }

  /**
   * The fewest engine cycles from the arrival of a read of {@code bytes} to its answer, without the
   * extra cycles: an open row on an idle channel, with the two clocks in phase.
   */
  public static int leastReadCycles(DramSettings settings, double engineHertz, int bytes) {
    DramClocks clocks = new DramClocks(settings);
    long length = clocks.cl + (clocks.burstsFor(bytes) - 1L) * clocks.ccdLong + clocks.burst;
    return Math.toIntExact(
        new ClockDomain(settings.clockHertz(), engineHertz).firstCycleFrom(length));
  }

  /** Takes requests with global addresses. */
  public Sink<Request> input() {
    return input;
  }

  /** Reports every command from now on. */
  public void logCommandsTo(CommandListener listener) {
    bus.listen(listener);
  }

  @Override
  protected void tick(long now) {
    boolean arrived = fullBank == NO_BANK && input.peek(now) != null;
    if (!arrived && now < dueCycle) {
      return;
    }
    if (arrived) {
      scheduler.runUntil(domain.firstClockFrom(now));
      admit(now);
    }
    scheduler.runUntil(domain.firstClockFrom(now + 1));
    if (fullBank != NO_BANK) {
      admit(now);
    }
    sleep(now);
  }

  private void admit(long now) {
    for (Request request = input.peek(now); request != null; request = input.peek(now)) {
      int bank = fullBank;
      long row = blockedRow;
      if (bank == NO_BANK) {
        long page = addresses.pageOf(request.address);
        row = addresses.rowOf(page);
        bank = addresses.bankOf(page, row);
      }
      if (!scheduler.hasRoom(bank)) {
        fullBank = bank;
        blockedRow = row;
        return;
      }
      fullBank = NO_BANK;
      boolean write = isWrite(request);
      scheduler.enqueue(request, write, bank, row, input.frontReadyAt());
      input.pop();
      if (write) {
        pool.release(request);
      }
    }
  }

  private boolean isWrite(Request request) {
    return switch (request.kind) {
      case READ, FETCH -> false;
      case WRITE, WRITEBACK -> true;
      default -> throw new IllegalArgumentException(name() + " cannot perform " + request);
    };
  }

  private void complete(@Nullable Request read, long arrivalCycle, long dataEndClock) {
    engine.progress();
    long done = domain.firstCycleFrom(dataEndClock);
    lastDataCycle = done - 1;
    if (read != null) {
      counters.onAnswer(done + extraCycles - arrivalCycle);
      answers.push(read, done + extraCycles);
    }
  }

  private void sleep(long now) {
    long access = scheduler.nextAccessBound();
    if (access != Scheduler.NEVER) {
      dueCycle = domain.cycleOf(access);
    } else if (now < lastDataCycle) {
      dueCycle = lastDataCycle;
    } else {
      // The run lasts until the data bus falls quiet, even if nobody waits for that data.
      engine.progress();
      bus.logTrainBefore(Scheduler.NEVER);
      dueCycle = ASLEEP;
      return;
    }
    wakeAt(dueCycle);
  }

  @Override
  protected @Nullable String waitingFor() {
    int reads = scheduler.queuedReads();
    int writes = scheduler.queuedWrites();
    if (reads + writes + input.size() == 0) {
      return null;
    }
    String held = reads + " reads and " + writes + " writes queued, " + input.size() + " arriving";
    return fullBank == NO_BANK ? held : held + ", behind the full queue of bank " + fullBank;
  }
}
