package dev.margay.gpucore.internal.sm;

import static dev.margay.engine.internal.time.Times.earlier;
import static dev.margay.engine.internal.time.Times.later;

import dev.margay.engine.internal.memory.Request;
import dev.margay.engine.internal.memory.RequestPool;
import dev.margay.engine.internal.time.Component;
import dev.margay.engine.internal.time.Engine;
import dev.margay.traces.internal.BlockTrace;
import dev.margay.traces.internal.OpClass;
import dev.margay.traces.internal.stream.WarpReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The blocks and warps in an SM, and what each warp waits for between one issue and the next.
 *
 * <p>A warp is looked at only when something has happened to it. {@link #assess} then works out
 * what it waits for and sets a timer for the end of that wait.
 */
final class ResidentWarps {
  /** A longer wait is assessed again on the way. */
  private static final int TIMER_SLOTS = 64;

  final WarpStates states = new WarpStates();
  @Nullable SmProfiler profiler;
  @Nullable PipelinePolicy policy;

  @SuppressWarnings("NullAway.Init") // Set when the SM is connected: the wiring has cycles.
  Fetch fetch;

  private final Engine engine;
  private final Component sm;
  private final Program program;
  private final RequestPool pool;
  private final BlockSlot[] blocks;
  private final Warp[] warps;
  private final long[] timers = new long[TIMER_SLOTS];
  private final Runnable onBlockEnd;
  private final int barrierCycles;
  private int residentBlocks;

  ResidentWarps(
      Engine engine, Component sm, Program program, RequestPool pool, Runnable onBlockEnd) {
    this.engine = engine;
    this.sm = sm;
    this.program = program;
    this.pool = pool;
    this.onBlockEnd = onBlockEnd;
    barrierCycles = Objects.requireNonNull(program.design.units().get(OpClass.BARRIER)).latency();
    blocks = new BlockSlot[program.occupancy.blocks()];
    warps = new Warp[program.occupancy.warps()];
  }

  Warp inSlot(int slot) {
    return warps[slot];
  }

  boolean isEmpty() {
    return residentBlocks == 0;
  }

  boolean hasRoomForBlock() {
    return residentBlocks < blocks.length;
  }

  /** Takes a block, and returns its warps' slots. They begin to fetch in the next cycle. */
  long start(BlockTrace trace) {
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
    long slots = -1L >>> (Long.SIZE - count) << first;
    blocks[place].start(slots);
    for (int slot = first; slot < first + count; slot++) {
      Warp warp = warps[slot];
      warp.stream.open(trace.warps().get(slot - first));
      warp.buffer.steer(-1);
      warp.hold(Activity.FETCH, engine.now() + 1);
      if (warp.injector != null) {
        warp.injector.hook.started();
      }
      advance(warp, engine.now());
    }
    return slots;
  }

  /** Looks at the warps whose timers end in this cycle. */
  void assessDue(long now) {
    int timer = (int) now & (TIMER_SLOTS - 1);
    long due = timers[timer] & ~states.in(Activity.IDLE);
    timers[timer] = 0;
    for (; due != 0; due &= due - 1) {
      assess(warps[Long.numberOfTrailingZeros(due)], now);
    }
  }

  /** Moves on a warp that has just issued. */
  void afterIssue(Warp warp, long now) {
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
        program.counters.blocks.increment();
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
    sm.wakeAt(at);
  }

  /** Takes an answer from a cache. */
  void receive(Request answer, long readyAt) {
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
    pool.release(answer);
  }
}
