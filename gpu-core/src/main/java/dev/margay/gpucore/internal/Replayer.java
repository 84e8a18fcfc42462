package dev.margay.gpucore.internal;

import dev.margay.engine.internal.stats.Counts;
import dev.margay.traces.internal.Launch;
import dev.margay.traces.internal.LaunchTrace;

/** Times the launches of one program. */
public interface Replayer {
  /** A launch's statistics, and whether it ran to its end. */
  record Outcome(Counts counts, boolean complete) {}

  /** Is asked every few milliseconds of a replay, on the thread that runs it. */
  interface Monitor {
    /** Whether to go on, now that {@code finishedBlocks} of the launch's blocks have ended. */
    boolean proceed(long finishedBlocks);
  }

  /**
   * Whether launches share no state, so that they may be replayed at once on different threads.
   * Otherwise they must come one after another, in order.
   */
  boolean launchesAreIndependent();

  /**
   * Refuses a launch that this machine cannot run, without running it.
   *
   * @throws dev.margay.engine.BadInputException if a block does not fit an SM, or a policy needs
   *     what the trace lacks
   */
  void check(Launch launch);

  /** Times a launch, for at most {@code maxCycles}. */
  Outcome replay(LaunchTrace trace, long maxCycles, Monitor monitor);
}
