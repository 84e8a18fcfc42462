package dev.margay.systems.internal.cpu;

import java.util.Arrays;

/**
 * Where a source writes a core's next instructions, in program order and on the correct path only.
 *
 * <p>Each method returns the instruction's handle: its number on this core, counted from zero. A
 * dependence is the handle of any earlier instruction, however old, or {@link #NONE}. An access
 * lies within one aligned 8-byte word, and addresses are below 2^47.
 */
public final class InstructionStream {
  public static final long NONE = -1;

  private static final int WORDS = 4;

  /** For each instruction: its word, its address, and its two dependences. */
  private long[] batch = new long[16 * WORDS];

  private int written;
  private int taken;
  private long nextHandle;
  private int activity = Activity.TASK.ordinal();

  InstructionStream() {}

  /**
   * Sets what the following instructions are for. Within a worklist operation, sleep counts too.
   */
  public void activity(Activity purpose) {
    activity = purpose.ordinal();
  }

  /** An operation of one cycle. */
  public long compute(long first, long second) {
    return compute(1, first, second);
  }

  /** A pipelined operation whose result takes {@code latency} cycles, at least one. */
  public long compute(int latency, long first, long second) {
    if (latency < 1) {
      throw new IllegalArgumentException("an operation takes at least a cycle");
    }
    return add(Instruction.COMPUTE, latency, 0, first, second);
  }

  /** A conditional branch with its real outcome. */
  public long branch(int pc, boolean taken, long first, long second) {
    long handle = add(Instruction.BRANCH, pc, 0, first, second);
    batch[written - WORDS] |= taken ? Instruction.TAKEN : 0;
    return handle;
  }

  public long load(int pc, long address, long first, long second) {
    return add(Instruction.LOAD, pc, address, first, second);
  }

  public long store(int pc, long address, long first, long second) {
    return add(Instruction.STORE, pc, address, first, second);
  }

  /** A read-modify-write, which is also a fence unless {@code cpu.fences} is off. */
  public long atomic(int pc, long address, long first, long second) {
    return add(Instruction.ATOMIC, pc, address, first, second);
  }

  /** No later load starts until every earlier load and store is done. */
  public long fence() {
    return add(Instruction.FENCE, 0, 0, NONE, NONE);
  }

  /** A call of the core's {@link Accelerator}, made when it is the oldest instruction. */
  public long call(int operation, long argument, long first, long second) {
    return add(Instruction.CALL, operation, argument, first, second);
  }

  /** Counts the load just written as delinquent: a task's first access to a node or an edge. */
  public void delinquent() {
    batch[written - WORDS] |= Instruction.DELINQUENT;
  }

  /** Asks for {@link InstructionSource#onExecuted} for the instruction just written. */
  public void watch() {
    batch[written - WORDS] |= Instruction.WATCHED;
  }

  /** The ordinal of the activity that the source is in. */
  int activity() {
    return activity;
  }

  boolean isEmpty() {
    return taken == written;
  }

  /** Makes room for a new batch. The last one must have been taken. */
  void rewind() {
    taken = 0;
    written = 0;
  }

  /** The next {@link Instruction}. The three methods below describe it too. */
  long word() {
    return batch[taken];
  }

  long address() {
    return batch[taken + 1];
  }

  long first() {
    return batch[taken + 2];
  }

  long second() {
    return batch[taken + 3];
  }

  void pop() {
    taken += WORDS;
  }

  private long add(int kind, int operand, long address, long first, long second) {
    if (first >= nextHandle || second >= nextHandle) {
      throw new IllegalArgumentException("an instruction can depend only on earlier ones");
    }
    if (written == batch.length) {
      batch = Arrays.copyOf(batch, 2 * written);
    }
    batch[written] = Instruction.of(kind, activity, operand);
    batch[written + 1] = address;
    batch[written + 2] = first;
    batch[written + 3] = second;
    written += WORDS;
    return nextHandle++;
  }
}
