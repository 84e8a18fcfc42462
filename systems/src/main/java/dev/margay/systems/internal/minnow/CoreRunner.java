package dev.margay.systems.internal.minnow;

import dev.margay.systems.internal.cpu.Activity;
import dev.margay.systems.internal.cpu.Core;
import dev.margay.systems.internal.cpu.InstructionStream;
import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Instruction;
import dev.margay.systems.internal.worklist.Runner;
import dev.margay.systems.internal.worklist.SpinLock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes code into a core's instruction stream, turning registers into dependences. */
final class CoreRunner implements Runner {
  private static final long NONE = InstructionStream.NONE;

  /** Skylake's, for a conversion or multiplication and for a division of doubles. */
  private static final int FLOAT_CYCLES = 4;

  private static final int DIVIDE_CYCLES = 14;

  private final Core core;
  private final long frame;
  private final long[] producers = new long[Integer.SIZE];

  private final ArrayDeque<SpinLock> unlocks = new ArrayDeque<>();
  private @Nullable InstructionStream stream;
  private long last = NONE;
  private long awaited = NONE;
  private boolean asleep;

  /** The two youngest producers of the instruction in hand. */
  private long youngest;

  private long nextYoungest;

  CoreRunner(Core core, long frame) {
    this.core = core;
    this.frame = frame;
    Arrays.fill(producers, NONE);
  }

  void writeTo(InstructionStream out) {
    stream = out;
  }

  void activity(Activity purpose) {
    out().activity(purpose);
  }

  boolean isBlocked() {
    return asleep || awaited != NONE;
  }

  /** The handle of the last instruction written, which counts them. */
  long last() {
    return last;
  }

  void onExecuted(long handle) {
    if (handle == awaited) {
      awaited = NONE;
    } else {
      // Stores leave the store queue in order.

      unlocks.remove().release();
    }
  }

  /** A call of the accelerator, with the operands and results of the code's one instruction. */
  void call(int operation, Code operands, boolean waits) {
    Instruction instruction = operands.instruction(0);
    findProducers(instruction.sources());
    produce(instruction.targets(), out().call(operation, 0, youngest, nextYoungest));
    if (waits) {
      awaitLast();
    }
  }

  @Override
  public void pause(int cycles) {
    last = out().compute(cycles, NONE, NONE);
    awaitLast();
  }

  @Override
  public void compute(Code code) {
    write(code, 0, false);
  }

  @Override
  public void branch(Code code, boolean taken) {
    write(code, 0, taken);
  }

  @Override
  public void access(Code code, long address) {
    write(code, address, false);
  }

  /** A task's load. */
  void load(Code code, long address) {
    write(code, address, false);
    if (code.touch() != Code.Touch.NONE) {
      out().delinquent();
    }
  }

  @Override
  public void await(Code code, long address) {
    write(code, address, false);
    awaitLast();
  }

  @Override
  public void unlock(Code code, SpinLock lock) {
    write(code, lock.address(), false);
    out().watch();

    unlocks.add(lock);
  }

  @Override
  public void sleep() {
    asleep = true;
  }

  @Override
  public void wake() {
    if (asleep) {
      asleep = false;
      core.resume();
    }
  }

  private void awaitLast() {
    out().watch();
    awaited = last;
  }

  private InstructionStream out() {
    return Objects.requireNonNull(stream);
  }

  private void write(Code code, long address, boolean taken) {
    InstructionStream out = out();
    for (int i = 0; i < code.length(); i++) {
      Instruction instruction = code.instruction(i);
      findProducers(instruction.sources());
      int pc = instruction.pc();
      long handle =
          switch (instruction.kind()) {
            case INTEGER, JUMP -> out.compute(youngest, nextYoungest);
            case FLOAT -> out.compute(FLOAT_CYCLES, youngest, nextYoungest);
            case DIVIDE -> out.compute(DIVIDE_CYCLES, youngest, nextYoungest);
            case BRANCH -> out.branch(pc, taken, youngest, nextYoungest);
            case LOAD -> out.load(pc, address, youngest, nextYoungest);
            case STORE -> out.store(pc, address, youngest, nextYoungest);
            case ATOMIC -> out.atomic(pc, address, youngest, nextYoungest);
            case FRAME_LOAD ->
                out.load(pc, frame + instruction.frameOffset(), youngest, nextYoungest);
            case FRAME_STORE ->
                out.store(pc, frame + instruction.frameOffset(), youngest, nextYoungest);
          };
      produce(instruction.targets(), handle);
    }
  }

  private void findProducers(int registers) {
    youngest = NONE;
    nextYoungest = NONE;
    for (int rest = registers; rest != 0; rest &= rest - 1) {
      long producer = producers[Integer.numberOfTrailingZeros(rest)];
      nextYoungest = Math.max(nextYoungest, Math.min(youngest, producer));
      youngest = Math.max(youngest, producer);
    }
  }

  private void produce(int registers, long handle) {
    last = handle;
    for (int rest = registers; rest != 0; rest &= rest - 1) {
      producers[Integer.numberOfTrailingZeros(rest)] = handle;
    }
  }
}
