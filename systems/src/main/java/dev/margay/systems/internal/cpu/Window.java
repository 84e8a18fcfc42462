package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ISSUED;
import static dev.margay.systems.internal.cpu.Instruction.WATCHED;

import java.util.Arrays;

/**
 * The reorder buffer, as the cycles of each instruction's dispatch, start, result and retirement,
 * and who waits for whom. A cycle is written as soon as it is known, which is mostly before it
 * comes. An instruction is here from then until the cycle of its retirement is known.
 */
final class Window {
  /** A cycle that is not known yet. */
  static final long UNKNOWN = Long.MAX_VALUE;

  static final int NO_SLOT = -1;

  // A wait is the waiter's slot, above two bits: the number of its operand, or FOR_FENCE.
  private static final int NO_WAIT = -1;
  private static final int WAIT_BITS = 2;
  private static final int FOR_FENCE = 3;

  /** The handles of the watched instructions, by the cycles of their results. */
  final Agenda notices = new Agenda();

  private final int capacity;
  private final int mask;
  private final long[] words;
  private final long[] addresses;

  /** The cycle of dispatch, and later that of retirement. */
  private final long[] movedAt;

  private final long[] stalledUntil;
  private final long[] fencedUntil;

  /** The earliest start that the operands with known times allow, and later the start itself. */
  private final long[] startAt;

  private final long[] doneAt;
  private final byte[] unknownOperands;
  private final int[] firstWait;
  private final int[] nextWait;

  /** A stack of the slots whose waits have ended. */
  private final int[] ready;

  private int readyCount;
  private long head;
  private long tail;

  Window(int capacity) {
    this.capacity = capacity;
    int slots = Integer.highestOneBit(2 * capacity - 1);
    mask = slots - 1;
    words = new long[slots];
    addresses = new long[slots];
    movedAt = new long[slots];
    stalledUntil = new long[slots];
    fencedUntil = new long[slots];
    startAt = new long[slots];
    doneAt = new long[slots];
    unknownOperands = new byte[slots];
    firstWait = new int[slots];
    nextWait = new int[slots << WAIT_BITS];
    ready = new int[slots];
    Arrays.fill(firstWait, NO_WAIT);
  }

  boolean isEmpty() {
    return head == tail;
  }

  int size() {
    return (int) (tail - head);
  }

  /** The handle that the next instruction will have. */
  long nextHandle() {
    return tail;
  }

  int oldest() {
    return (int) head & mask;
  }

  /** From when there is room for the next instruction. */
  long roomAt() {
    return retiredAt(tail - capacity);
  }

  /** As the next instruction sees it: one that has made room for it retired long ago. */
  long retiredAt(long handle) {
    return handle >= head ? UNKNOWN : tail - handle > capacity ? 0 : movedAt[(int) handle & mask];
  }

  /** The same for a result. {@link InstructionStream#NONE} falls on a slot not yet written. */
  long resultAt(long handle) {
    return tail - handle > capacity ? 0 : doneAt[(int) handle & mask];
  }

  /**
   * Takes in the next instruction, and gives its slot.
   *
   * @param stallEnd the end of the last misprediction or exception before it
   */
  int add(long word, long cycle, long stallEnd) {
    int slot = (int) tail++ & mask;
    words[slot] = word;
    movedAt[slot] = cycle;
    stalledUntil[slot] = stallEnd;
    doneAt[slot] = UNKNOWN;
    return slot;
  }

  /** Takes out the oldest instruction. */
  void retire(long cycle) {
    movedAt[(int) head++ & mask] = cycle;
  }

  long word(int slot) {
    return words[slot];
  }

  void mark(int slot, int flag) {
    words[slot] |= flag;
  }

  long address(int slot) {
    return addresses[slot];
  }

  void setAddress(int slot, long address) {
    addresses[slot] = address;
  }

  long dispatchedAt(int slot) {
    return movedAt[slot];
  }

  long stalledUntil(int slot) {
    return stalledUntil[slot];
  }

  long startAt(int slot) {
    return startAt[slot];
  }

  void setStartAt(int slot, long cycle) {
    startAt[slot] = cycle;
  }

  long doneAt(int slot) {
    return doneAt[slot];
  }

  /** For a load, when the last fence before it ends. */
  long fencedUntil(int slot) {
    return fencedUntil[slot];
  }

  /** Puts a new load behind the fence with this handle, which ends in {@code cycle}. */
  void fence(int slot, long handle, long cycle) {
    fencedUntil[slot] = cycle;
    if (cycle == UNKNOWN) {
      link(slot << WAIT_BITS | FOR_FENCE, handle);
    }
  }

  /** Gives an instruction that waits one of its operands, whose result comes in {@code cycle}. */
  void depend(int slot, long producer, long cycle) {
    if (cycle == UNKNOWN) {
      link(slot << WAIT_BITS | unknownOperands[slot]++, producer);
    } else {
      startAt[slot] = Math.max(startAt[slot], cycle);
    }
  }

  /** Fixes the cycle of a result, which is still to come, and ends the waits for it. */
  void complete(int slot, long cycle) {
    doneAt[slot] = cycle;
    long word = words[slot];
    if (Instruction.is(word, WATCHED) && Instruction.kind(word) != Instruction.STORE) {
      notices.add(cycle, head + ((slot - head) & mask));
    }
    if (firstWait[slot] != NO_WAIT) {
      endWaits(slot, cycle);
    }
  }

  /** An instruction whose waits have ended, the oldest of a producer's first; or none. */
  int nextReady() {
    return readyCount == 0 ? NO_SLOT : ready[--readyCount];
  }

  private void link(int wait, long producer) {
    int slot = (int) producer & mask;
    nextWait[wait] = firstWait[slot];
    firstWait[slot] = wait;
  }

  private void endWaits(int slot, long cycle) {
    for (int wait = firstWait[slot]; wait != NO_WAIT; wait = nextWait[wait]) {
      int waiter = wait >> WAIT_BITS;
      boolean goesOn;
      if ((wait & FOR_FENCE) == FOR_FENCE) {
        fencedUntil[waiter] = cycle;
        goesOn = Instruction.is(words[waiter], ISSUED);
      } else {
        startAt[waiter] = Math.max(startAt[waiter], cycle);
        goesOn = --unknownOperands[waiter] == 0;
      }
      if (goesOn) {
        ready[readyCount++] = waiter;
      }
    }
    firstWait[slot] = NO_WAIT;
  }
}
