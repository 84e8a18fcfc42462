package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.earlier;
import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;
import dev.margay.gpucore.WarpScheduler;
import dev.margay.gpucore.internal.profile.LaunchProfile;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.stream.WarpReader;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A streaming multiprocessor. Warps issue in order, as soon as an instruction is decoded, its
 * registers are ready and its unit is free.
 *
 * <p>A warp is looked at only when something has happened to it. {@link #assess} then works out
 * what it waits for and sets a timer for the end of that wait.
 */
public final class Sm extends Component {
  /** A longer wait is assessed again on the way. */
  private static final int TIMER_SLOTS = 64;

  private final int index;
  private final Program program;
  private final MemoryShape memory;
  private final SmCounters counters;
  private final IssuePort[] issuePorts;
  private final BlockSlot[] blocks;
  private final Warp[] warps;
  private final WarpStates states = new WarpStates();
  private final long[] timers = new long[TIMER_SLOTS];
  private final Runnable onBlockEnd;
  private final int barrierCycles;

  @SuppressWarnings("NullAway.Init") // Set by connect: the wiring has cycles.
  private Fetch fetch;

  @SuppressWarnings("NullAway.Init")
  private LoadStoreUnit loadStore;

  private @Nullable SmProfiler profiler;
  private @Nullable PipelinePolicy policy;
  private long specialFreeAt;
  private int residentBlocks;

  /** The scheduler with first call on the shared units: the one after the last to use one. */
  private int firstPort;

  public Sm(
      Engine engine,
      int index,
      Program program,
      MemoryShape memory,
      Function<WarpScheduler.Site, WarpScheduler> schedulers,
      Runnable onBlockEnd) {
    super(engine, "sm " + index);
    this.index = index;
    this.program = program;
    this.memory = memory;
    this.onBlockEnd = onBlockEnd;
    counters = program.counters;
    barrierCycles = Objects.requireNonNull(program.design.units().get(OpClass.BARRIER)).latency();
    blocks = new BlockSlot[program.occupancy.blocks()];
    warps = new Warp[program.occupancy.warps()];
    SmSettings settings = program.design.sm();
    issuePorts = new IssuePort[settings.schedulers()];
    for (int port = 0; port < issuePorts.length; port++) {
      long slots = 0;
      for (int slot = port; slot < settings.maxWarps(); slot += issuePorts.length) {
        slots |= 1L << slot;
      }
      WarpScheduler scheduler = schedulers.apply(new WarpScheduler.Site(slots));
      issuePorts[port] = new IssuePort(slots, scheduler, counters);
    }
  }

  /** Attaches the caches, which must have been built after the SM so as to tick after it. */
  public void connect(MemoryPorts ports) {
    fetch = new Fetch(program, memory, ports.instructions(), index);
    loadStore = new LoadStoreUnit(index, program, memory, ports, this);
  }

  /** Where the caches answer. Registers and instruction buffers always have room. */
  public Sink<Request> answers() {
    return new Sink<>() {
      @Override
      public boolean admits(Component sender) {
        return true;
      }

      @Override
      public void push(Request answer, long readyAt) {
        receive(answer, readyAt);
      }
    };
  }

  /** Charges the warps' waits to {@code profile}. It must follow {@link #connect}. */
  public void profileInto(LaunchProfile profile) {
    profiler = new SmProfiler(program, profile, states, memory.lineBytes());
    loadStore.profiler = profiler;
  }

  /** Lets a policy see and add to every warp's instructions. It must precede the first block. */
  public void hookInto(PipelinePolicy hooked) {
    policy = hooked;
  }

  public boolean isEmpty() {
    return residentBlocks == 0;
  }

  public boolean hasRoomForBlock() {
    return residentBlocks < blocks.length;
  }

  /** Takes a block. Its warps begin to fetch in the next cycle. */
  public void start(BlockTrace trace) {
    int place = 0;
    while (blocks[place] != null && blocks[place].live != 0) {
      place++;
    }
    int count = program.launch.warpsPerBlock();
    int first = place * count;
    if (blocks[place] == null) {
      blocks[place] = new BlockSlot();
      for (int slot = first; slot < first + count; slot++) {
        warps[slot] = new Warp(slot, blocks[place], program, policy);
      }
    }
    residentBlocks++;
    blocks[place].start(-1L >>> (Long.SIZE - count) << first);
    for (int slot = first; slot < first + count; slot++) {
      Warp warp = warps[slot];
      warp.stream.open(trace.warps().get(slot - first));
      warp.buffer.steer(-1);
      warp.hold(Activity.FETCH, engine.now() + 1);
      issuePorts[slot % issuePorts.length].policy.started(slot);
      if (warp.injector != null) {
        warp.injector.hook.started();
      }
      advance(warp, engine.now());
    }
    wake();
  }

  /** Completes the account of the schedulers' cycles. */
  public void settle(long cycles) {
    for (IssuePort port : issuePorts) {
      port.settle(cycles);
    }
    if (profiler != null) {
      profiler.settle(cycles);
    }
  }

  /**
   * Adds the schedulers' unsettled cycles to the counters, or with a sign of -1 takes them back.
   */
  public void lend(long now, int sign) {
    for (IssuePort port : issuePorts) {
      port.lend(now, sign);
    }
  }

  @Override
  protected void tick(long now) {
    int timer = (int) now & (TIMER_SLOTS - 1);
    long due = timers[timer] & ~states.in(Activity.IDLE);
    timers[timer] = 0;
    for (; due != 0; due &= due - 1) {
      assess(warps[Long.numberOfTrailingZeros(due)], now);
    }
    for (int turn = 0, port = firstPort; turn < issuePorts.length; turn++, port = after(port)) {
      schedule(port, now);
    }
    long next = states.readyForLoadStore() != 0 ? loadStore.freeAt() : Long.MAX_VALUE;
    if (states.readyForSpecial() != 0) {
      next = earlier(next, specialFreeAt);
    }
    for (IssuePort port : issuePorts) {
      port.chargeStall(states.foremost(port.slots), now);
      if ((states.readyForArithmetic() & port.slots) != 0) {
        next = earlier(next, port.arithmeticFreeAt);
      }
    }
    if (next != Long.MAX_VALUE) {
      wakeAt(next);
    }
  }

  private int after(int port) {
    return port + 1 == issuePorts.length ? 0 : port + 1;
  }

  private void schedule(int portIndex, long now) {
    IssuePort port = issuePorts[portIndex];
    long issuable = port.slots & states.readyForLoadStore();
    if (issuable != 0 && now < loadStore.freeAt()) {
      issuable = 0;
    }
    issuable |= now >= port.arithmeticFreeAt ? port.slots & states.readyForArithmetic() : 0;
    issuable |= now >= specialFreeAt ? port.slots & states.readyForSpecial() : 0;
    if (issuable == 0) {
      return;
    }
    int slot = port.policy.pick(issuable, states.longStalled());
    if (slot < 0 || slot >= Long.SIZE || (issuable >>> slot & 1) == 0) {
      throw new IllegalStateException(port.policy.getClass() + " picked a warp that cannot issue");
    }
    Warp warp = warps[slot];
    Operation op = warp.op;
    if (profiler != null) {
      profiler.issuing(warp, op, now);
    }
    port.chargeIssue(now);
    counters.countIssue(op, op.injected ? warp.injected().lanes : warp.stream.mask());
    engine.progress();

    if (op.unit == Unit.ARITHMETIC) {
      port.arithmeticFreeAt = now + op.interval;
      warp.scoreboard.computedAt(op, now + op.latency);
    } else if (op.unit == Unit.SPECIAL) {
      specialFreeAt = now + op.interval;
      warp.scoreboard.computedAt(op, now + op.latency);
      firstPort = after(portIndex);
    } else {
      loadStore.issue(warp, op, now);
      firstPort = after(portIndex);
    }
    if (op.isBranch) {
      warp.hold(Activity.BRANCH, now + op.latency);
    }
    if (warp.injector != null && warp.injector.follows(now)) {
      assess(warp, now);
    } else {
      advance(warp, now);
    }
  }

  /** Moves a warp to its next instruction, through any barrier records on the way. */
  private void advance(Warp warp, long now) {
    int step = warp.stream.next();
    boolean signalled = false;
    while (step == WarpReader.ARRIVE || (step == WarpReader.WAIT && passes(warp, now))) {
      if (step == WarpReader.ARRIVE) {
        warp.block.arrive(warp.stream.barrier());
        signalled = true;
      }
      step = warp.stream.next();
    }
    warp.pc = step;
    if (step >= 0) {
      warp.buffer.steer(step);
      warp.op = program.operations[step];
      if (warp.injector != null) {
        warp.injector.hook.reached(step, now);
      }
    } else if (step == WarpReader.WAIT) {
      warp.block.waiting |= warp.bit;
    } else {
      warp.block.exit();
      warp.hold(warp.heldBy, later(warp.heldUntil, now + 1));
      signalled = true;
    }
    assess(warp, now);
    if (signalled) {
      release(warp.block, now);
    }
  }

  private boolean passes(Warp warp, long now) {
    boolean over = warp.block.releases(warp.stream);
    if (over) {
      warp.hold(Activity.BARRIER, later(warp.heldUntil, now + barrierCycles));
    }
    return over;
  }

  private void release(BlockSlot block, long now) {
    for (long rest = block.waiting; rest != 0; rest &= (rest - 1) & block.waiting) {
      Warp warp = warps[Long.numberOfTrailingZeros(rest)];
      if (passes(warp, now)) {
        block.waiting &= ~warp.bit;
        advance(warp, now);
      }
    }
  }

  /** Files a warp under what it waits for. It may be called at any time, and more than once. */
  private void assess(Warp warp, long now) {
    if (profiler != null) {
      profiler.elapse(warp, now);
    }
    if (warp.pc == WarpReader.WAIT) {
      states.set(warp, Activity.BARRIER);
    } else if (now < warp.heldUntil) {
      await(warp, warp.heldBy, warp.heldUntil, now);
    } else if (warp.pc == WarpReader.END) {
      drain(warp, now);
    } else {
      fetch.fill(warp, now);
      if (warp.buffer.isEmpty()) {
        await(warp, Activity.FETCH, warp.buffer.lineArrivesAt, now);
        return;
      }
      Operation op = warp.op;
      long operand = warp.scoreboard.lastNeeded(op);
      long decodedAt = warp.buffer.frontDecodedAt();
      if (decodedAt > later(now, Scoreboard.cycleOf(operand))) {
        await(warp, Activity.FETCH, decodedAt, now);
      } else if (Scoreboard.cycleOf(operand) > now) {
        awaitRegister(warp, operand, now);
      } else {
        states.setReady(warp, op.unit);
      }
    }
  }

  /** A warp that has ended keeps its slot until everything that it asked for has arrived. */
  private void drain(Warp warp, long now) {
    long result = warp.scoreboard.lastOfAll();
    if (Scoreboard.cycleOf(result) > now) {
      awaitRegister(warp, result, now);
    } else if (warp.buffer.lineArrivesAt > now) {
      await(warp, Activity.FETCH, warp.buffer.lineArrivesAt, now);
    } else {
      states.set(warp, Activity.IDLE);
      engine.progress();
      if (warp.injector != null) {
        warp.injector.hook.retired();
      }
      warp.block.live &= ~warp.bit;
      if (warp.block.live == 0) {
        residentBlocks--;
        counters.blocks.increment();
        onBlockEnd.run();
      }
    }
  }

  private void awaitRegister(Warp warp, long entry, long now) {
    long until = entry == Scoreboard.PENDING ? Fetch.NOT_YET : Scoreboard.cycleOf(entry);
    await(warp, Scoreboard.causeOf(entry), until, now);
  }

  private void await(Warp warp, Activity cause, long until, long now) {
    states.set(warp, cause);
    if (until != Fetch.NOT_YET) {
      setTimer(warp, until, now);
    }
  }

  private void setTimer(Warp warp, long cycle, long now) {
    long at = earlier(cycle, now + TIMER_SLOTS - 1);
    timers[(int) at & (TIMER_SLOTS - 1)] |= warp.bit;
    wakeAt(at);
  }

  private void receive(Request answer, long readyAt) {
    Warp warp = warps[answer.warp];
    if (profiler != null && answer.kind != Request.Kind.FETCH) {
      profiler.answered(warp, answer, readyAt);
    }
    if (answer.kind == Request.Kind.FETCH) {
      warp.buffer.lineArrivesAt = readyAt;
      setTimer(warp, readyAt, engine.now());
    } else if (warp.lineArrives(program.operations[answer.pc], answer, readyAt)) {
      setTimer(warp, readyAt, engine.now());
    }
    memory.pool().release(answer);
  }

  @Override
  protected @Nullable String waitingFor() {
    return states.describe();
  }
}
