package dev.margay.systems.internal.cpu;

import java.util.List;

/**
 * An instruction as one word: its class and {@link Activity}, some flags, and in the upper half an
 * operand. That is a computation's latency, a call's operation, or else the program counter.
 */
final class Instruction {
  // The classes. Those below LOAD take a fixed time.
  static final int COMPUTE = 0;
  static final int BRANCH = 1;
  static final int STORE = 2;
  static final int LOAD = 3;
  static final int ATOMIC = 4;
  static final int FENCE = 5;
  static final int CALL = 6;

  // What its source says of it.
  static final int TAKEN = 1 << 5;
  static final int DELINQUENT = 1 << 6;
  static final int WATCHED = 1 << 7;

  // What has happened to it.
  static final int ISSUED = 1 << 8;
  static final int STARTED = 1 << 9;
  static final int FORWARDED = 1 << 10;
  static final int TRANSLATED = 1 << 11;
  static final int MISSED = 1 << 12;

  /** The rest of the lower half is the {@link Window}'s. */
  static final int FIRST_SPARE_BIT = 13;

  private static final int KIND_BITS = 3;
  private static final List<String> NAMES =
      List.of("computation", "branch", "store", "load", "atomic", "fence", "call");

  private Instruction() {}

  static long of(int kind, int activity, int operand) {
    return (long) operand << Integer.SIZE | activity << KIND_BITS | kind;
  }

  static int kind(long word) {
    return (int) word & ((1 << KIND_BITS) - 1);
  }

  /** The ordinal of its {@link Activity}. */
  static int activity(long word) {
    return ((int) word >>> KIND_BITS) & 3;
  }

  static int operand(long word) {
    return (int) (word >>> Integer.SIZE);
  }

  static boolean is(long word, int flag) {
    return (word & flag) != 0;
  }

  static String name(long word) {
    return NAMES.get(kind(word));
  }
}
