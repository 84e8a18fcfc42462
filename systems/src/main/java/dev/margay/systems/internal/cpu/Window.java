package dev.margay.systems.internal.cpu;

import static dev.margay.systems.internal.cpu.Instruction.ISSUED;
import static dev.margay.systems.internal.cpu.Instruction.WATCHED;

/**
 * The reorder buffer, as the cycles of each instruction's dispatch, start, result and retirement,
 * and who waits for whom. A cycle is written as soon as it is known, which is mostly before it
 * comes. An instruction is here from then until the cycle of its retirement is known.
 */
final class Window {
  /** A cycle that is not known yet. */
  static final long UNKNOWN = Long.MAX_VALUE;

  static final int NO_SLOT = -1;

  // An instruction is a row of these. The host seldom still has it, and then fetches it as one.
  private static final int WORD = 0;
  private static final int ADDRESS = 1;

  /** The cycle of dispatch, and later that of retirement. */
  private static final int MOVED_AT = 2;

  private static final int STALLED_UNTIL = 3;
  private static final int FENCED_UNTIL = 4;

  /** The earliest start that the operands with known times allow, and later the start itself. */
  private static final int START_AT = 5;

  private static final int DONE_AT = 6;

  /** For each of its waits, the next for the same producer. The last one names itself. */
  private static final int NEXT_WAITS = 7;

  private static final int ROW_BITS = 3;

  // A wait is a char: the waiter's slot, above the number of its operand or FOR_FENCE.
  private static final int WAIT_BITS = 2;
  private static final int FOR_FENCE = 3;

  /** As many slots as a wait can name. */
  static final int MOST_ENTRIES = 1 << (Character.SIZE - WAIT_BITS);

  // The spare bits of its word: how many operands are unknown, and the first wait for it, if any.
  private static final int UNKNOWN_SHIFT = Instruction.FIRST_SPARE_BIT;
  private static final int AWAITED = 1 << (UNKNOWN_SHIFT + WAIT_BITS);
  private static final int FIRST_WAIT_SHIFT = Character.SIZE;

  /** The handles of the watched instructions, by the cycles of their results. */
  final Agenda notices = new Agenda();

  private final int capacity;
  private final int mask;
  private final long[] rows;

  /** A stack of the slots whose waits have ended. */
  private final char[] ready;

  private int readyCount;
  private long head;
  private long tail;

  /** Earlier handles retired too long ago to delay the next instruction. */
  private long recent;

  Window(int capacity) {
    this.capacity = capacity;
    int slots = Integer.highestOneBit(2 * capacity - 1);
    mask = slots - 1;
    rows = new long[slots << ROW_BITS];
    ready = new char[slots];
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

  /** As the next instruction sees it, to which what is long past is cycle 0. */
  long retiredAt(long handle) {
    return handle < recent ? 0 : handle >= head ? UNKNOWN : get((int) handle & mask, MOVED_AT);
  }

  /** The same for a result. */
  long resultAt(long handle) {
    return handle < recent ? 0 : doneAt((int) handle & mask);
  }

  /** The last known cycle of retirement has come, so those instructions need not be read again. */
  void forgetRetired() {
    recent = head;
  }

  /**
   * Takes in the next instruction, and gives its slot.
   *
   * @param stallEnd the end of the last misprediction or exception before it
   */
  int add(long word, long cycle, long stallEnd) {
    int slot = (int) tail++ & mask;
    recent = Math.max(recent, tail - capacity);
    set(slot, NEXT_WAITS, 0);
    set(slot, WORD, word);
    set(slot, MOVED_AT, cycle);
    set(slot, STALLED_UNTIL, stallEnd);
    set(slot, DONE_AT, UNKNOWN);
    return slot;
  }

  /** Takes out the oldest instruction. */
  void retire(long cycle) {
    set((int) head++ & mask, MOVED_AT, cycle);
  }

  long word(int slot) {
    return get(slot, WORD);
  }

  void mark(int slot, int flag) {
    set(slot, WORD, word(slot) | flag);
  }

  long address(int slot) {
    return get(slot, ADDRESS);
  }

  void setAddress(int slot, long address) {
    set(slot, ADDRESS, address);
  }

  long dispatchedAt(int slot) {
    return get(slot, MOVED_AT);
  }

  long stalledUntil(int slot) {
    return get(slot, STALLED_UNTIL);
  }

  long startAt(int slot) {
    return get(slot, START_AT);
  }

  void setStartAt(int slot, long cycle) {
    set(slot, START_AT, cycle);
  }

  long doneAt(int slot) {
    return get(slot, DONE_AT);
  }

  /** For a load, when the last fence before it ends. */
  long fencedUntil(int slot) {
    return get(slot, FENCED_UNTIL);
  }

  /** Puts a new load behind the fence with this handle, which ends in {@code cycle}. */
  void fence(int slot, long handle, long cycle) {
    set(slot, FENCED_UNTIL, cycle);
    if (cycle == UNKNOWN) {
      link(slot, FOR_FENCE, handle);
    }
  }

  /** Gives an instruction that waits one of its operands, whose result comes in {@code cycle}. */
  void depend(int slot, long producer, long cycle) {
    if (cycle == UNKNOWN) {
      long word = word(slot);
      set(slot, WORD, word + (1 << UNKNOWN_SHIFT));
      link(slot, unknownOperands(word), producer);
    } else {
      setStartAt(slot, Math.max(startAt(slot), cycle));
    }
  }

  /** Fixes the cycle of a result, which is still to come, and ends the waits for it. */
  void complete(int slot, long cycle) {
    set(slot, DONE_AT, cycle);
    long word = word(slot);
    if (Instruction.is(word, WATCHED) && Instruction.kind(word) != Instruction.STORE) {
      notices.add(cycle, head + ((slot - head) & mask));
    }
    if (Instruction.is(word, AWAITED)) {
      endWaits(firstWait(word), cycle);
    }
  }

  /** An instruction whose waits have ended, the oldest of a producer's first; or none. */
  int nextReady() {
    return readyCount == 0 ? NO_SLOT : ready[--readyCount];
  }

  private void link(int waiter, int operand, long producer) {
    int slot = (int) producer & mask;
    long word = word(slot);
    long wait = (long) waiter << WAIT_BITS | operand;
    long next = Instruction.is(word, AWAITED) ? firstWait(word) : wait;
    set(waiter, NEXT_WAITS, get(waiter, NEXT_WAITS) | next << (operand * Character.SIZE));
    set(slot, WORD, (word ^ ((firstWait(word) ^ wait) << FIRST_WAIT_SHIFT)) | AWAITED);
  }

  private void endWaits(int first, long cycle) {
    int wait;
    int next = first;
    do {
      wait = next;
      int waiter = wait >> WAIT_BITS;
      int operand = wait & FOR_FENCE;
      next = (char) (get(waiter, NEXT_WAITS) >>> (operand * Character.SIZE));
      long word = word(waiter);
      boolean goesOn;
      if (operand == FOR_FENCE) {
        set(waiter, FENCED_UNTIL, cycle);
        goesOn = Instruction.is(word, ISSUED);
      } else {
        setStartAt(waiter, Math.max(startAt(waiter), cycle));
        set(waiter, WORD, word - (1 << UNKNOWN_SHIFT));
        goesOn = unknownOperands(word) == 1;
      }
      if (goesOn) {
        ready[readyCount++] = (char) waiter;
      }
    } while (next != wait);
  }

  private static int unknownOperands(long word) {
    return (int) (word >>> UNKNOWN_SHIFT) & ((1 << WAIT_BITS) - 1);
  }

  private static int firstWait(long word) {
    return (char) (word >>> FIRST_WAIT_SHIFT);
  }

  private long get(int slot, int field) {
    return rows[(slot << ROW_BITS) + field];
  }

  private void set(int slot, int field, long value) {
    rows[(slot << ROW_BITS) + field] = value;
  }
}
