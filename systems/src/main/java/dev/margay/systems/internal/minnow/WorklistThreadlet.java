package dev.margay.systems.internal.minnow;

/** A {@link Spill} or a {@link Fill}. It has one access in flight at a time. */
abstract class WorklistThreadlet {
  /** Forming an address, the access itself, and a test of what it gave. */
  static final int ACCESS_INSTRUCTIONS = 4;

  /** A task's two words, and a step of the loop. */
  static final int TASK_INSTRUCTIONS = 3;

  // The access that it makes next.
  long address;
  boolean writes;
  int instructions;

  /** Acts on the answer to its last access. Says whether it has another, or else has ended. */
  abstract boolean onAnswer();

  final boolean read(long line) {
    return access(line, false);
  }

  /** A store or an atomic. */
  final boolean write(long line) {
    return access(line, true);
  }

  private boolean access(long line, boolean modifies) {
    address = line;
    writes = modifies;
    instructions = ACCESS_INSTRUCTIONS;
    return true;
  }
}
