package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.earlier;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.engine.internal.time.Sink;
import dev.margay.gpucore.WarpScheduler;
import dev.margay.gpucore.internal.profile.LaunchProfile;
import dev.margay.traces.internal.BlockTrace;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A streaming multiprocessor. Warps issue in order, as soon as an instruction is decoded, its
 * registers are ready and its unit is free.
 */
public final class Sm extends Component {
  private final int index;
  private final Program program;
  private final MemoryShape memory;
  private final SmCounters counters;
  private final IssuePort[] issuePorts;
  private final ResidentWarps warps;
  private final WarpStates states;

  @SuppressWarnings("NullAway.Init") // Set by connect: the wiring has cycles.
  private LoadStoreUnit loadStore;

  private @Nullable SmProfiler profiler;
  private long specialFreeAt;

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
    counters = program.counters;
    warps = new ResidentWarps(engine, this, program, memory.pool(), onBlockEnd);
    states = warps.states;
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
    warps.fetch = new Fetch(program, memory, ports.instructions(), index);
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
        warps.receive(answer, readyAt);
      }
    };
  }

  /** Charges the warps' waits to {@code profile}. It must follow {@link #connect}. */
  public void profileInto(LaunchProfile profile) {
    profiler = new SmProfiler(program, profile, states, memory.lineBytes());
    loadStore.profiler = profiler;
    warps.profiler = profiler;
  }

  /** Lets a policy see and add to every warp's instructions. It must precede the first block. */
  public void hookInto(PipelinePolicy hooked) {
    warps.policy = hooked;
  }

  public boolean isEmpty() {
    return warps.isEmpty();
  }

  public boolean hasRoomForBlock() {
    return warps.hasRoomForBlock();
  }

  /** Takes a block. Its warps begin to fetch in the next cycle. */
  public void start(BlockTrace trace) {
    for (long rest = warps.start(trace); rest != 0; rest &= rest - 1) {
      int slot = Long.numberOfTrailingZeros(rest);
      issuePorts[slot % issuePorts.length].policy.started(slot);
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
    warps.assessDue(now);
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
    Warp warp = warps.inSlot(slot);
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
    warps.afterIssue(warp, now);
  }

  @Override
  protected @Nullable String waitingFor() {
    return states.describe();
  }
}
