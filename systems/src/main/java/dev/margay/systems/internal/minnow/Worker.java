package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.cpu.Activity;
import dev.margay.systems.internal.cpu.InstructionSource;
import dev.margay.systems.internal.cpu.InstructionStream;
import dev.margay.systems.internal.task.Atomic;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Context;
import dev.margay.systems.internal.task.Listing;
import dev.margay.systems.internal.task.Memory;
import dev.margay.systems.internal.task.Operator;

/**
 * The thread on one core: it pushes its share of the first tasks, and then pops and runs tasks
 * until none is left. An operator's access takes effect as the core fetches it, so that the core
 * can run ahead of its loads.
 */
final class Worker implements InstructionSource, Context {
  /** About what a front end takes in a few cycles. More would take effect too early. */
  private static final int BATCH = 12;

  private static final Listing TEXT = new Listing(0x3000);
  private static final Code MORE_SEEDS =
      TEXT.code("add r15, 1; mov rdi, r15; mov rsi, r15; cmp r15, r14; jl");
  private static final Code GOT_TASK = TEXT.code("mov rdi, 0; test rsi, rsi; jns");
  private static final Code SPILL = TEXT.code("add r11, 192[rsp]");

  private enum Phase {
    SEED,
    PUSH_SEED,
    POP,
    RUN,
    PUSH,
    IDLE,
    EXIT
  }

  private final CoreRunner core;
  private final Scheduler scheduler;
  private final Tasks tasks;
  private final Memory memory;
  private final Operator operator;
  private final int spillsPerEdge;
  private final int endSeed;
  private int seed;
  private Phase phase = Phase.SEED;
  private long loaded;

  Worker(CoreRunner core, Scheduler scheduler, Tasks tasks, int id, int count, int spillsPerEdge) {
    this.core = core;
    this.scheduler = scheduler;
    this.tasks = tasks;
    this.spillsPerEdge = spillsPerEdge;
    memory = tasks.program.memory();
    operator = tasks.program.newOperator();
    seed = (int) ((long) tasks.seedCount() * id / count);
    endSeed = (int) ((long) tasks.seedCount() * (id + 1) / count);
  }

  @Override
  public void supply(InstructionStream out) {
    core.writeTo(out);
    long enough = core.last() + BATCH;
    while (phase != Phase.EXIT && !core.isBlocked() && core.last() < enough) {
      advance();
    }
  }

  @Override
  public void onExecuted(long handle) {
    core.onExecuted(handle);
  }

  private void advance() {
    switch (phase) {
      case SEED -> seed();
      case PUSH_SEED -> phase = scheduler.step() ? phase : Phase.SEED;
      case POP -> {
        if (!scheduler.step()) {
          popped();
        }
      }
      case RUN -> {
        if (!operator.step(this, loaded)) {
          tasks.onFinish();
          core.activity(Activity.WORKLIST);
          pop();
        }
      }
      case PUSH -> {
        if (!scheduler.step()) {
          run();
        }
      }
      case IDLE -> idle();
      case EXIT -> throw new IllegalStateException("the thread has ended");
    }
  }

  private void seed() {
    core.activity(Activity.WORKLIST);
    core.branch(MORE_SEEDS, seed < endSeed);
    if (seed < endSeed) {
      tasks.onPush(true);
      scheduler.beginPush(tasks.seedTask(seed), tasks.seedValue(seed));
      seed++;
      phase = Phase.PUSH_SEED;
    } else {
      pop();
    }
  }

  private void pop() {
    scheduler.beginPop();
    phase = Phase.POP;
  }

  private void popped() {
    core.branch(GOT_TASK, scheduler.found());
    if (scheduler.found()) {
      operator.begin(scheduler.task(), scheduler.value());
      run();
    } else {
      core.activity(Activity.IDLE);
      phase = Phase.IDLE;
    }
  }

  private void run() {
    core.activity(Activity.TASK);
    phase = Phase.RUN;
  }

  private void idle() {
    if (tasks.allFinished()) {
      phase = Phase.EXIT;
    } else if (scheduler.mayFind()) {
      pop();
    } else {
      core.sleep();
    }
  }

  @Override
  public void compute(Code code) {
    core.compute(code);
  }

  @Override
  public void branch(Code code, boolean taken) {
    core.branch(code, taken);
  }

  @Override
  public void load(Code code, long address) {
    if (code.touch() == Code.Touch.EDGE) {
      tasks.edgeVisits.increment();
      for (int i = 0; i < spillsPerEdge; i++) {
        core.compute(SPILL);
      }
    }
    core.load(code, address);
    loaded = memory.read(address);
  }

  @Override
  public void store(Code code, long address, long value) {
    core.access(code, address);
    memory.write(address, value);
  }

  @Override
  public void atomic(Code code, Atomic operation, long address, long operand, long expected) {
    core.access(code, address);
    loaded = memory.atomic(operation, address, operand, expected);
  }

  @Override
  public void push(Code code, long task, long value) {
    core.compute(code);
    core.activity(Activity.WORKLIST);
    tasks.onPush(false);
    scheduler.beginPush(task, value);
    phase = Phase.PUSH;
  }
}
