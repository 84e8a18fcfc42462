package dev.margay.systems.internal.worklist;

import dev.margay.systems.internal.task.Code;

/** The core that runs a thread's worklist code. */
public interface Runner {
  void compute(Code code);

  void branch(Code code, boolean taken);

  /** A load or a store. */
  void access(Code code, long address);

  /** The next step comes after so many cycles. */
  void pause(int cycles);

  /** A load or an atomic whose moment matters. The next step comes once it has been performed. */
  void await(Code code, long address);

  /** A store that calls {@link SpinLock#release} when other cores can see it. */
  void unlock(Code code, SpinLock lock);

  /**
   * No step comes until {@link #wake}. It stands for spinning on cached lines, which costs nobody
   * else anything until one of them is written.
   */
  void sleep();

  /** May come from any component, also when the thread is not asleep. */
  void wake();
}
