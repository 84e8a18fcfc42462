package dev.margay.systems.internal.worklist;

import dev.margay.systems.internal.task.Code;
import dev.margay.systems.internal.task.Listing;

/** One thread's way of taking a {@link SpinLock}. Who wins follows from the timing of the line. */
final class Locker {
  private static final Listing TEXT = new Listing(0x4000);
  private static final Code SET = TEXT.access("mov r8, 1; xchg [r9], r8");
  private static final Code TEST = TEXT.access("mov r8, [r9]");
  private static final Code WAS_HELD = TEXT.code("test r8, 1; jne");
  private static final Code IS_HELD = TEXT.code("test r8, 1; jne");
  private static final Code CLEAR = TEXT.access("mov [r9], r10");

  private enum State {
    START,
    SET,
    TESTED,
    WOKEN
  }

  private final Runner runner;
  private final Worklist worklist;
  private State state = State.START;

  Locker(Runner runner, Worklist worklist) {
    this.runner = runner;
    this.worklist = worklist;
  }

  /** One step towards holding the lock. Says whether it is now held. */
  boolean acquire(SpinLock lock) {
    switch (state) {
      case START -> set(lock);
      case SET -> {
        boolean taken = lock.tryTake();
        runner.branch(WAS_HELD, !taken);
        if (taken) {
          worklist.counters.locks().increment();
          state = State.START;
          return true;
        }
        worklist.counters.lockFailures().increment();
        test(lock);
      }
      case TESTED -> {
        runner.branch(IS_HELD, lock.isHeld());
        if (lock.isHeld()) {
          state = State.WOKEN;
          lock.spin(runner);
        } else {
          set(lock);
        }
      }
      case WOKEN -> test(lock);
    }
    return false;
  }

  /**
   * Whether it has just read the lock's line, and may {@link #giveUp} for what else it saw there.
   */
  boolean hasTested() {
    return state == State.TESTED;
  }

  void giveUp() {
    state = State.START;
  }

  void release(SpinLock lock) {
    runner.unlock(CLEAR, lock);
  }

  private void set(SpinLock lock) {
    state = State.SET;
    runner.await(SET, lock.address());
  }

  /** Begins by reading the lock. */
  void test(SpinLock lock) {
    state = State.TESTED;
    runner.await(TEST, lock.address());
  }
}
